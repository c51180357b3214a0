namespace LedController.Engine
{
    /// <summary>
    /// A tape's dots as strings of bits, in the orders in which the chain passes through them, so that neighbouring LEDs are neighbouring bits.
    /// A sign wired by rows needs a ribbon for each row of the font, forwards or backwards. One wired by columns needs one of whole columns,
    /// downwards or upwards.
    /// </summary>
    /// <remarks>Each ribbon starts with a spare word and one more ends them all, so sixteen bits can be read around any dot.</remarks>
    internal sealed class Ribbons
    {
        /// <summary>The bits from one column to the next in a ribbon of columns.</summary>
        public const int ColumnBits = 8;

        private const int Spare = 16;

        // Multiplying by these gathers the lowest bit of each byte of a long in its top byte, in order or in reverse.
        private const long LowestBits = 0x0101010101010101;
        private const long InOrder = 0x0102040810204080;
        private const long InReverse = unchecked((long)0x8040201008040201);

        private readonly Tape _tape;
        private readonly bool _byColumns;
        private readonly int _words;

        // Each ribbon that is in use, as twice its row and 1 if it is reversed; and for each such kind, the bit after its spare ones.
        private readonly byte[] _kinds = new byte[16];
        private readonly int[] _starts = new int[16];
        private int _count;

        public Ribbons(Tape tape, bool byColumns)
        {
            _tape = tape;
            _byColumns = byColumns;
            _words = 1 + (tape.Length * (byColumns ? ColumnBits : 1) / 16);
        }

        public int Bytes => 2 * _count * _words;

        /// <summary>Returns the bit of a dot, in a ribbon that goes on from it in the given direction.</summary>
        public int BitOf(int column, int row, bool isReversed)
        {
            int kind = (_byColumns ? 0 : 2 * row) + (isReversed ? 1 : 0);
            if (_starts[kind] == 0)
            {
                _starts[kind] = (16 * _count * _words) + Spare;
                _kinds[_count++] = (byte)kind;
            }

            if (_byColumns)
            {
                return _starts[kind] + (ColumnBits * column) + (isReversed ? ColumnBits - 1 - row : row);
            }

            return _starts[kind] + (isReversed ? _tape.Length - 1 - column : column);
        }

        /// <summary>Makes the ribbons that <see cref="BitOf"/> has been asked about.</summary>
        public ushort[] Weave(IPacer pacer)
        {
            ushort[] bits = new ushort[(_count * _words) + 1];
            for (int column = 0; column < _tape.Length; column += 16)
            {
                if (_byColumns)
                {
                    WeaveColumns(bits, column);
                }
                else
                {
                    WeaveRows(bits, column);
                }

                pacer.KeepUp();
            }

            return bits;
        }

        private static long Pack(byte[] dots, int i) => (uint)(dots[i] | (dots[i + 1] << 8) | (dots[i + 2] << 16) | (dots[i + 3] << 24))
            | ((long)(dots[i + 4] | (dots[i + 5] << 8) | (dots[i + 6] << 16) | (dots[i + 7] << 24)) << 32);

        private void WeaveRows(ushort[] bits, int column)
        {
            long left = Pack(_tape.Dots, column);
            long right = Pack(_tape.Dots, column + 8);
            for (int i = 0; i < _count && (left | right) != 0; i++)
            {
                int row = _kinds[i] >> 1;
                bool isReversed = (_kinds[i] & 1) != 0;
                long order = isReversed ? InReverse : InOrder;
                int first = (int)((((left >> row) & LowestBits) * order) >> 56) & 0xFF;
                int second = (int)((((right >> row) & LowestBits) * order) >> 56) & 0xFF;
                int place = isReversed ? _words - 1 - (column >> 4) : 1 + (column >> 4);
                bits[(i * _words) + place] = (ushort)(isReversed ? second | (first << 8) : first | (second << 8));
            }
        }

        private void WeaveColumns(ushort[] bits, int first)
        {
            byte[] dots = _tape.Dots;
            for (int i = 0; i < _count; i++)
            {
                for (int column = first; column < first + 16; column += 2)
                {
                    int word = dots[column] | (dots[column + 1] << 8);
                    if (word == 0)
                    {
                        continue;
                    }

                    if (_kinds[i] != 0)
                    {
                        word = ((word & 0x5555) << 1) | ((word >> 1) & 0x5555);
                        word = ((word & 0x3333) << 2) | ((word >> 2) & 0x3333);
                        word = ((word & 0x0F0F) << 4) | ((word >> 4) & 0x0F0F);
                    }

                    bits[(i * _words) + 1 + (column >> 1)] = (ushort)word;
                }
            }
        }
    }
}
