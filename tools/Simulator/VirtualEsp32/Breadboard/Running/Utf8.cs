using System;

namespace VirtualEsp32
{
    /// <summary>Encodes text for the UART; nanoFramework's mscorlib has no encoder.</summary>
    public static class Utf8
    {
        /// <summary>Gives the UTF-8 bytes of a text.</summary>
        public static byte[] Encode(string text)
        {
            char[] units = text.ToCharArray();
            byte[] bytes = new byte[3 * units.Length];
            int count = 0;
            for (int i = 0; i < units.Length; i++)
            {
                int code = units[i];
                if (code >> 10 == 0x36 && i + 1 < units.Length && units[i + 1] >> 10 == 0x37)
                {
                    code = 0x10000 + ((code & 0x3FF) << 10) + (units[++i] & 0x3FF);
                }

                int followers = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
                bytes[count++] = (byte)(followers == 0 ? code : (0xFF80 >> followers) | (code >> (6 * followers)));
                while (followers-- > 0)
                {
                    bytes[count++] = (byte)(0x80 | ((code >> (6 * followers)) & 0x3F));
                }
            }

            byte[] exact = new byte[count];
            Array.Copy(bytes, exact, count);
            return exact;
        }
    }
}
