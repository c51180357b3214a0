namespace LedController.Emulators
{
    /// <summary>Writes bytes as upper-case hexadecimal.</summary>
    public static class Hex
    {
        /// <summary>Writes the start of an array.</summary>
        /// <param name="bytes">The bytes.</param>
        /// <param name="count">How many of them.</param>
        /// <param name="spaced">Whether a space goes between them.</param>
        /// <returns>Two digits a byte.</returns>
        public static string Of(byte[] bytes, int count, bool spaced = true)
        {
            if (count == 0)
            {
                return string.Empty;
            }

            int stride = spaced ? 3 : 2;
            char[] text = new char[stride * count];
            for (int i = 0; i < count; i++)
            {
                text[(stride * i) + stride - 1] = ' ';
                text[stride * i] = Digit(bytes[i] >> 4);
                text[(stride * i) + 1] = Digit(bytes[i] & 15);
            }

            return new string(text, 0, text.Length - stride + 2);
        }

        private static char Digit(int value) => (char)(value < 10 ? '0' + value : 'A' + value - 10);
    }
}
