namespace LedController.Shows
{
    /// <summary>Writes values in the forms that the console reads.</summary>
    public static class Format
    {
        private const int LongestQuote = 24;

        public static string Level(int level) =>
            level == 0 ? "off" : level == Drivers.Level.Max ? "on" : Percent(level);

        public static string Percent(int level) => new TextBuffer(36).AppendFixed(level, 100).Append('%').ToText();

        public static string Time(long ms)
        {
            if (ms < 1000)
            {
                return ms + "ms";
            }

            return ms % 3_600_000 == 0 ? (ms / 3_600_000) + "h" : Fixed(ms, 1000) + "s";
        }

        public static string Byte(int value) => "0x" + value.ToString("X2");

        public static string Hex(int value, int digits)
        {
            char[] text = new char[digits];
            for (int i = digits - 1; i >= 0; i--)
            {
                text[i] = HexDigit(value & 15);
                value >>= 4;
            }

            return new string(text);
        }

        public static char HexDigit(int value) => (char)(value < 10 ? '0' + value : 'A' + value - 10);

        /// <summary>Writes <paramref name="value"/> / <paramref name="scale"/>, a power of ten, without trailing zeros.</summary>
        public static string Fixed(long value, int scale) => new TextBuffer(56).AppendFixed(value, scale).ToText();

        /// <summary>Quotes a word for a message, cut short if it is long.</summary>
        public static string Quote(string word) => "'" + (word.Length > LongestQuote ? word.Substring(0, LongestQuote) + "..." : word) + "'";

        /// <summary>Writes a count and its noun.</summary>
        public static string Count(long count, string noun) => count + " " + noun + (count == 1 ? string.Empty : "s");

        /// <summary>Makes text from elsewhere safe to print: one short line of printable ASCII.</summary>
        public static string Printable(string text)
        {
            char[] characters = text.ToCharArray();
            int length = characters.Length < 160 ? characters.Length : 160;
            for (int i = 0; i < length; i++)
            {
                if (characters[i] < ' ' || characters[i] > '~')
                {
                    characters[i] = ' ';
                }
            }

            return new string(characters, 0, length);
        }
    }
}
