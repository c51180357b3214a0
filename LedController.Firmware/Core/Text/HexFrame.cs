namespace LedController.Core
{
    /// <summary>A row of on/off LEDs as one hexadecimal number, and as words in which bit n of word w is LED 16w + n.</summary>
    public static class HexFrame
    {
        /// <summary>Reads the number. Spaces, underscores and a leading 0x are allowed; a lit LED past the last is not.</summary>
        public static ushort[] Parse(Request request, string text, int ledCount)
        {
            char[] digits = text.ToCharArray();
            ushort[] bits = new ushort[(ledCount + 15) >> 4];
            int first = text.IndexOf("0x") == 0 ? 2 : 0;
            int led = 0;
            for (int i = digits.Length - 1; i >= first; i--)
            {
                int c = digits[i];
                int value = c >= '0' && c <= '9' ? c - '0' : c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
                if (value > 0)
                {
                    if (led + 4 > ledCount && (led >= ledCount || value >> (ledCount - led) != 0))
                    {
                        request.Fail(Request.Show(text) + " lights an LED past the last; bit n is LED n, from 0 to " + (ledCount - 1));
                        return bits;
                    }

                    bits[led >> 4] |= (ushort)(value << (led & 15));
                }
                else if (value < 0)
                {
                    if (c == ' ' || c == '_')
                    {
                        continue;
                    }

                    led = 0;
                    break;
                }

                led += 4;
                if ((led & 255) == 0)
                {
                    request.Pacer.KeepUp();
                }
            }

            if (led == 0)
            {
                request.Fail(Request.Show(text) + " is not a hexadecimal number; use 0-9 and a-f");
            }

            return bits;
        }

        public static string Write(ushort[] bits, IPacer pacer)
        {
            char[] text = new char[bits.Length * 4];
            for (int i = 0; i < text.Length; i++)
            {
                text[text.Length - 1 - i] = Format.HexDigit((bits[i >> 2] >> ((i & 3) * 4)) & 15);
                if ((i & 31) == 0)
                {
                    pacer.KeepUp();
                }
            }

            return new string(text);
        }

        /// <summary>Writes the number without leading zeros, so that it also suits a shorter chain.</summary>
        public static string WriteShort(ushort[] bits, IPacer pacer)
        {
            string text = Write(bits, pacer).TrimStart('0');
            return text.Length == 0 ? "0" : text;
        }
    }
}
