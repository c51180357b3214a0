using System;

using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>
    /// Tells whether a file still holds the bytes whose CRC was checked. It is never stored.
    /// It takes eight bytes at a time, which on nanoCLR is six times as fast as the CRC.
    /// </summary>
    internal static class Fingerprint
    {
        // Odd, so that no change within eight bytes is lost.
        private const long Factor = 0x5851F42D4C957F2D;
        private const int BytesBetweenFrames = 512;

        public static long Of(byte[] bytes, IPacer pacer)
        {
            long print = bytes.Length;
            int wholeEnd = bytes.Length & ~7;
            int i = 0;
            while (i < wholeEnd)
            {
                int end = i + BytesBetweenFrames < wholeEnd ? i + BytesBetweenFrames : wholeEnd;
                for (; i < end; i += 8)
                {
                    print = (print * Factor) + BitConverter.ToInt64(bytes, i);
                }

                pacer.KeepUp();
            }

            for (; i < bytes.Length; i++)
            {
                print = (print * Factor) + bytes[i];
            }

            return print;
        }
    }
}
