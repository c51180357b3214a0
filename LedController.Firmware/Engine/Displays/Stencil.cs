namespace LedController.Engine
{
    /// <summary>
    /// Says where in the <see cref="Ribbons"/> each word of a sign's picture comes from. A word is made of <i>pieces</i>, each some
    /// neighbouring bits of one ribbon, so after this nothing depends on how the sign is wired.
    /// </summary>
    /// <remarks>
    /// A piece is two numbers, packed because a frame reads them. The first is the ribbons' bit for the word's bit 0 at position 0.
    /// The second holds, from its lowest bit: the mask (16 bits), the word (10), whether the piece is the word's last (1), and
    /// the signed bits that it moves for each position (5). Pieces are in the order of their LEDs, and so of falling words.
    /// </remarks>
    internal static class Stencil
    {
        private const int WordShift = 16;
        private const int WordMask = 0x3FF;
        private const int EndsWord = 1 << 26;
        private const int StrideShift = 27;

        /// <summary>Returns at least the number of a band's pieces.</summary>
        public static int CountAtMost(Band band) => band.LinesWithin * ((band.Matrix.LineLength + 30) >> 4);

        public static int WordOf(int[] pieces, int index) => (pieces[index + 1] >> WordShift) & WordMask;

        /// <summary>Returns whether a piece shows, some positions later, what another shows now.</summary>
        public static bool Follows(int[] pieces, int index, int leader, int positions) =>
            ((pieces[index + 1] ^ pieces[leader + 1]) & ~(WordMask << WordShift)) == 0 && pieces[index] + (positions * (pieces[index + 1] >> StrideShift)) == pieces[leader];

        /// <summary>Cuts a band into pieces, for a picture whose word 0 holds <paramref name="lastLed"/>.</summary>
        public static int[] Cut(Band band, bool isMirrored, Ribbons ribbons, int lastLed, IPacer pacer)
        {
            Matrix matrix = band.Matrix;
            int[] pieces = new int[2 * CountAtMost(band)];
            int length = 0;
            for (int line = 0, lines = band.Lines; line < lines; line++)
            {
                int count = band.Clip(line, out int led, out int column, out int row, out bool isReversed);
                if (count <= 0)
                {
                    continue;
                }

                isReversed ^= isMirrored && !matrix.ByColumns;
                int stride = isReversed ? -1 : 1;
                int bit = ribbons.BitOf(isMirrored ? matrix.Columns - 1 - column : column, row, isReversed) - (led & 15);
                for (int end = led + count; led < end; led = (led | 15) + 1, bit += 16)
                {
                    int mask = ((end - led < 16 ? (1 << (end - led)) - 1 : 0xFFFF) << (led & 15)) & 0xFFFF;
                    int place = ((matrix.ByColumns ? Ribbons.ColumnBits : stride) << StrideShift) | EndsWord | (((lastLed >> 4) - (led >> 4)) << WordShift);
                    length = Append(pieces, length, bit, place | mask);
                    if ((length & 7) == 0)
                    {
                        pacer.KeepUp();
                    }
                }
            }

            return Arrays.Resize(pieces, length);
        }

        /// <summary>Draws the words that some of the pieces make up, with the window at a position.</summary>
        public static void Paint(int[] pieces, ushort[] ribbons, int position, ushort[] picture)
        {
            for (int i = 0, word = 0; i < pieces.Length; i += 2)
            {
                int piece = pieces[i + 1];
                int bit = pieces[i] + (position * (piece >> StrideShift));
                word |= ((ribbons[bit >> 4] | (ribbons[(bit >> 4) + 1] << 16)) >> (bit & 15)) & piece;
                if ((piece & EndsWord) != 0)
                {
                    picture[(piece >> WordShift) & WordMask] = (ushort)((word << 8) | ((word >> 8) & 0xFF));
                    word = 0;
                }
            }
        }

        private static int Append(int[] pieces, int length, int bit, int piece)
        {
            if (length > 0 && (((pieces[length - 1] ^ piece) >> WordShift) & WordMask) == 0)
            {
                if (pieces[length - 2] == bit && (pieces[length - 1] ^ piece) >> StrideShift == 0)
                {
                    pieces[length - 1] |= piece;
                    return length;
                }

                pieces[length - 1] &= ~EndsWord;
            }

            pieces[length] = bit;
            pieces[length + 1] = piece;
            return length + 2;
        }
    }
}
