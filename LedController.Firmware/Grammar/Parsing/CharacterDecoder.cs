namespace LedController.Grammar
{
    /// <summary>
    /// Turns bytes into characters, one at a time, from UTF-8 or else Windows-1252. The spaces, quotes and dashes that editors
    /// substitute become the plain ones, and a byte-order mark vanishes.
    /// </summary>
    public sealed class CharacterDecoder
    {
        public const int Nothing = -1;

        /// <summary>Stands for a control code above ASCII, and for any character that does not fit sixteen bits.</summary>
        public const int Unknown = 0xFFFD;

        // What Windows-1252 has from 80 to 9F, where Latin-1 has control codes.
        private const string Windows1252 = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

        /// <summary>The bytes of an unfinished UTF-8 character, the first in the lowest byte, or 0.</summary>
        public int Pending;

        private int _count;
        private int _code;
        private int _missing;

        /// <summary>
        /// Returns the next character that a byte shows to have been no UTF-8, or <see cref="Nothing"/>. Call it until then, before <see cref="Feed"/>.
        /// </summary>
        public int TakeCutShortBy(int value)
        {
            if (Pending == 0 || (_missing > 0 && (value & 0xC0) == 0x80))
            {
                return Nothing;
            }

            int first = Pending & 0xFF;
            Pending >>= 8;
            _missing = 0;
            return FromWindows(first);
        }

        /// <summary>Takes the next byte and returns a character or <see cref="Nothing"/>.</summary>
        public int Feed(int value, bool atLineStart)
        {
            if (Pending != 0 && _missing > 0 && (value & 0xC0) == 0x80)
            {
                _code = (_code << 6) | (value & 0x3F);
                Pending = --_missing > 0 ? Pending | (value << (8 * _count++)) : 0;
                return _missing > 0 ? Nothing : FromUnicode(_code);
            }

            Pending = _missing = 0;
            if (value < 0x80)
            {
                // ASCII text saved as UTF-16 is the same bytes with zeros between them.
                return value == 0 ? Nothing : value;
            }

            if (value >= 0xC2 && value <= 0xF4)
            {
                _missing = value < 0xE0 ? 1 : 2;
                _missing += value < 0xF0 ? 0 : 1;
                _code = value & (0x3F >> _missing);
                Pending = value;
                _count = 1;
                return Nothing;
            }

            return value >= 0xFE && atLineStart ? Nothing : FromWindows(value);
        }

        private static int FromWindows(int value) => FromUnicode(value < 0xA0 ? Windows1252[value - 0x80] : value);

        private static int FromUnicode(int code) => code switch
        {
            0xFEFF or 0x200B or 0xAD => Nothing,
            0xA0 or 0x202F or 0x3000 or (>= 0x2000 and <= 0x200A) => ' ',
            (>= 0x2010 and <= 0x2014) or 0x2212 => '-',
            0x2018 or 0x2019 => '\'',
            >= 0x201C and <= 0x201E => '"',
            < 0xA0 or > 0xFFFD or (>= 0xD800 and <= 0xDFFF) => Unknown,

            // Line separators and the marks that turn text around would act on a terminal that echoes them.
            (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) => Unknown,
            _ => code,
        };
    }
}
