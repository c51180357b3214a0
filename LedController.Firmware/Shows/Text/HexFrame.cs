using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>A picture (see <see cref="Plane"/>) as one hexadecimal number, in which bit n is the nth LED.</summary>
    public static class HexFrame
    {
        // Set in whatever is worked out from a byte that is no digit.
        private const int NoDigit = -1;

        /// <summary>Returns a hexadecimal digit's value, or -1.</summary>
        public static int ValueOf(int digit)
        {
            if (digit >= '0' && digit <= '9')
            {
                return digit - '0';
            }

            digit |= 'a' - 'A';
            return digit >= 'a' && digit <= 'f' ? digit - 'a' + 10 : NoDigit;
        }

        /// <summary>Reads the number. Spaces, underscores and a leading 0x are allowed; a lit LED past the last is not.</summary>
        public static ushort[] Parse(Outcome outcome, byte[] text, int start, int end, int ledCount)
        {
            ushort[] picture = new ushort[(ledCount + 15) >> 4];
            int first = end - start >= 2 && text[start] == '0' && (text[start + 1] | ('a' - 'A')) == 'x' ? start + 2 : start;
            int led = end - first >= 8 ? ParseWords(text, first, end, picture, ledCount >> 4, outcome.Pacer) : 0;
            for (int i = end - (led >> 2) - 1; i >= first; i--)
            {
                int value = ValueOf(text[i]);
                if (value < 0 && (text[i] == ' ' || text[i] == '_'))
                {
                    continue;
                }

                if (value < 0)
                {
                    led = 0;
                    break;
                }

                if (value > 0 && led + 4 > ledCount && (led >= ledCount || value >> (ledCount - led) != 0))
                {
                    outcome.Fail(Quote(text, start, end) + " lights an LED past the last; bit n is LED n, from 0 to " + (ledCount - 1));
                    return picture;
                }

                if (value > 0)
                {
                    picture[picture.Length - 1 - (led >> 4)] |= (ushort)(value << ((led & 15) ^ 8));
                }

                if (((led += 4) & 127) == 0)
                {
                    outcome.Pacer.KeepUp();
                }
            }

            if (led == 0)
            {
                outcome.Fail(Quote(text, start, end) + " is not a hexadecimal number; use 0-9 and a-f");
            }

            return picture;
        }

        public static string Write(ushort[] picture, IPacer pacer)
        {
            char[] digits = "0123456789ABCDEF".ToCharArray();
            char[] text = new char[picture.Length * 4];
            for (int i = 0; i < text.Length; i += 4)
            {
                int word = picture[i >> 2];
                text[i] = digits[(word >> 4) & 15];
                text[i + 1] = digits[word & 15];
                text[i + 2] = digits[word >> 12];
                text[i + 3] = digits[(word >> 8) & 15];
                if ((i & 127) == 124)
                {
                    pacer.KeepUp();
                }
            }

            return new string(text);
        }

        /// <summary>Writes the number without leading zeros, so that it also suits a shorter chain.</summary>
        public static string WriteShort(ushort[] picture, IPacer pacer)
        {
            string text = Write(picture, pacer).TrimStart('0');
            return text.Length == 0 ? "0" : text;
        }

        private static string Quote(byte[] text, int start, int end) => Format.Quote(Format.Printable(Utf8.Decode(text, start, end - start > 100 ? start + 100 : end)).ToLower());

        // Reads four plain digits at a time from the end, for as long as there are such, and returns the LEDs that they cover.
        private static int ParseWords(byte[] text, int first, int end, ushort[] picture, int mostWords, IPacer pacer)
        {
            sbyte[] values = NewValues();
            int index = picture.Length;
            int last = end - first < 4 * mostWords ? index - ((end - first) >> 2) : index - mostWords;
            for (int i = end - 4; index > last; i -= 4)
            {
                int word = (values[text[i]] << 4) | (int)values[text[i + 1]] | (values[text[i + 2]] << 12) | (values[text[i + 3]] << 8);
                if (word < 0)
                {
                    break;
                }

                picture[--index] = (ushort)word;
                if ((index & 31) == 31)
                {
                    pacer.KeepUp();
                }
            }

            return 16 * (picture.Length - index);
        }

        // ValueOf for every byte. The runtime copies it from flash in one call.
        private static sbyte[] NewValues() => new sbyte[]
        {
            -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
            -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, 00, 01, 02, 03, 04, 05, 06, 07, 08, 09, -1, -1, -1, -1, -1, -1,
            -1, 10, 11, 12, 13, 14, 15, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
            -1, 10, 11, 12, 13, 14, 15, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
            -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
            -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
            -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
            -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
        };
    }
}
