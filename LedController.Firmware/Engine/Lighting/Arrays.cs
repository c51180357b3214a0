using System;

namespace LedController.Engine
{
    /// <summary>What <c>Array.Resize</c> would do if nanoFramework had generics.</summary>
    public static class Arrays
    {
        public static int[] Resize(int[] items, int length)
        {
            int[] copy = new int[length];
            Array.Copy(items, 0, copy, 0, length < items.Length ? length : items.Length);
            return copy;
        }

        public static byte[] Resize(byte[] items, int length)
        {
            byte[] copy = new byte[length];
            Array.Copy(items, 0, copy, 0, length < items.Length ? length : items.Length);
            return copy;
        }
    }
}
