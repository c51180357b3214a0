using System;
using System.Text;

namespace LedController.Shows
{
    /// <summary>Converts between strings and bytes in native code, which on nanoCLR is the only cheap way.</summary>
    public static class Utf8
    {
        // The property makes a new object each time.
        private static readonly Encoding Codec = Encoding.UTF8;

        public static byte[] Encode(string text) => Codec.GetBytes(text);

        /// <summary>Decodes bytes that are known to be sound UTF-8.</summary>
        public static string Decode(byte[] bytes, int start, int end) => end > start ? new string(Codec.GetChars(bytes, start, end - start)) : string.Empty;

        public static byte[] Join(byte[] first, byte[] second)
        {
            byte[] both = new byte[first.Length + second.Length];
            Array.Copy(first, 0, both, 0, first.Length);
            Array.Copy(second, 0, both, first.Length, second.Length);
            return both;
        }

        /// <summary>Writes a character below U+10000, which takes up to three bytes, and returns the place after it.</summary>
        public static int Write(int character, byte[] bytes, int place)
        {
            if (character >= 0x800)
            {
                bytes[place++] = (byte)(0xE0 | (character >> 12));
            }

            if (character >= 0x80)
            {
                bytes[place++] = (byte)((character >= 0x800 ? 0x80 : 0xC0) | ((character >> 6) & 0x3F));
            }

            bytes[place] = (byte)(character < 0x80 ? character : 0x80 | (character & 0x3F));
            return place + 1;
        }

        /// <summary>Returns whether a byte continues a character.</summary>
        public static bool IsInner(int value) => (value & 0xC0) == 0x80;
    }
}
