namespace LedController.Core
{
    /// <summary>
    /// Turns bytes into ASCII, one at a time. The spaces, quotes and dashes that editors substitute become the plain
    /// ones, in UTF-8 and in Windows-1252; a byte-order mark vanishes; any other character becomes <see cref="Foreign"/>.
    /// </summary>
    public sealed class CharacterDecoder
    {
        public const int Nothing = -1;
        public const int Foreign = 0x80;

        private int _code;
        private int _missing;

        /// <summary>Returns whether this byte cuts a character short, which then counts as one foreign character.</summary>
        public bool IsCutShortBy(int value) => _missing > 0 && (value & 0xC0) != 0x80;

        /// <summary>Takes the next byte and returns a character or <see cref="Nothing"/>.</summary>
        public int Feed(int value, bool atLineStart)
        {
            if (_missing > 0 && (value & 0xC0) == 0x80)
            {
                _code = (_code << 6) | (value & 0x3F);
                return --_missing > 0 ? Nothing : FromUnicode(_code);
            }

            _missing = 0;
            if (value < 0x80)
            {
                // ASCII text saved as UTF-16 is the same bytes with zeros between them.
                return value == 0 ? Nothing : value;
            }

            if (value >= 0xC2 && value <= 0xF4)
            {
                _missing = value < 0xE0 ? 1 : value < 0xF0 ? 2 : 3;
                _code = value & (0x3F >> _missing);
                return Nothing;
            }

            return value switch
            {
                0xA0 => ' ',
                0x93 or 0x94 => '"',
                0x96 => '-',
                0xFE or 0xFF when atLineStart => Nothing,
                _ => Foreign,
            };
        }

        private static int FromUnicode(int code) => code switch
        {
            0xFEFF or 0x200B => Nothing,
            0xA0 or 0x202F or 0x3000 or (>= 0x2000 and <= 0x200A) => ' ',
            (>= 0x2010 and <= 0x2014) or 0x2212 => '-',
            0x2018 or 0x2019 => '\'',
            >= 0x201C and <= 0x201E => '"',
            _ => Foreign,
        };
    }
}
