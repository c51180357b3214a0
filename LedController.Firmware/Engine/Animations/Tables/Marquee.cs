namespace LedController.Engine
{
    /// <summary>Lays text out on the chain, wired as the matrix that the settings describe.</summary>
    public sealed class Marquee
    {
        public const int MaxCharacters = 240;

        private readonly Outputs _outputs;
        private readonly int _rows;
        private readonly int _top;
        private readonly bool _byColumns;
        private readonly bool _serpentine;
        private readonly bool _flipX;
        private readonly bool _flipY;

        public Marquee(Settings settings, Outputs outputs)
        {
            _outputs = outputs;
            _rows = settings[Key.MatrixRows];
            _top = (_rows - Font.Height) / 2;
            _byColumns = settings[Key.MatrixOrder] == 1;
            _serpentine = settings[Key.MatrixSerpentine] == 1;
            _flipX = (settings[Key.MatrixFlip] & 1) != 0;
            _flipY = (settings[Key.MatrixFlip] & 2) != 0;
            Columns = settings[Key.MatrixColumns] < 0 ? outputs.ChainLeds.Count / _rows : settings[Key.MatrixColumns];
        }

        public int Columns { get; }

        public LedSet Target => LedSet.Range(0, _rows * Columns);

        public static int WidthOf(string text) => text.Length == 0 ? 0 : (text.Length * Font.Pitch) - 1;

        public int Rows => _rows;

        /// <summary>Gets a value indicating whether the chain has enough LEDs for the matrix.</summary>
        public bool FitsChain => Columns > 0 && _rows * Columns <= _outputs.ChainLeds.Count;

        /// <summary>Prepares text that scrolls in and out again or, without <paramref name="steps"/>, stands in the middle.</summary>
        public Scroller? Prepare(IWorkspace workspace, string text, Steps? steps)
        {
            int width = WidthOf(text);
            int positions = steps == null ? 1 : Columns + width;
            Lane[] lanes = _byColumns ? ColumnLane(positions) : RowLanes(positions);
            int bitBytes = _byColumns ? (positions + Columns) * _rows / 4 : 0;
            if (!Lane.Allocate(lanes, Scroller.WorkBytes(positions, Columns, lanes.Length) + bitBytes, workspace))
            {
                return null;
            }

            // A scroll starts with a blank window, and the strip's blank end is the same window again.
            byte[] strip = new byte[positions + Columns];
            Font.Draw(text, strip, steps != null ? Columns : width < Columns ? (Columns - width) / 2 : 0, workspace);
            if (_byColumns)
            {
                LoadColumns(lanes[0], strip, workspace);
            }
            else
            {
                LoadRows(lanes, strip, workspace);
            }

            return new Scroller(Target, lanes, strip, Columns, steps ?? new Steps(1, false, 1), workspace);
        }

        private int WiredRow(int fontRow) => _flipY ? _rows - 1 - _top - fontRow : _top + fontRow;

        private bool RunsLeftwards(int fontRow) => _flipX != (_serpentine && (WiredRow(fontRow) & 1) == 1);

        private Lane[] RowLanes(int positions)
        {
            Lane[] lanes = new Lane[Font.Height];
            for (int row = 0; row < lanes.Length; row++)
            {
                lanes[row] = new Lane(_outputs.Chain, WiredRow(row) * Columns, Columns, positions, 1, RunsLeftwards(row));
            }

            return lanes;
        }

        private void LoadRows(Lane[] lanes, byte[] strip, IPacer pacer)
        {
            for (int row = 0; row < lanes.Length; row++)
            {
                ushort[] bits = Scroller.RowBits(strip, row, RunsLeftwards(row), pacer);
                for (int phase = 0; phase < lanes[row].Rows; phase++)
                {
                    lanes[row].Load(phase, bits, phase, pacer);
                }
            }
        }

        // Wired by columns, the whole matrix is one window that moves a column's worth of bits a step.
        private Lane[] ColumnLane(int positions) =>
            new[] { new Lane(_outputs.Chain, 0, _rows * Columns, positions, _rows, _flipX, _serpentine ? 2 : 1) };

        private void LoadColumns(Lane lane, byte[] strip, IPacer pacer)
        {
            // In a serpentine, which columns of text are upside down changes with every step.
            ushort[] even = ColumnBits(strip, 0, pacer);
            ushort[] odd = _serpentine ? ColumnBits(strip, 1, pacer) : even;
            for (int phase = 0; phase < lane.Rows; phase++)
            {
                lane.Load(phase, (phase & 1) == 0 ? even : odd, phase * _rows, pacer);
            }
        }

        private ushort[] ColumnBits(byte[] strip, int parity, IPacer pacer)
        {
            int length = strip.Length - 1;
            ushort[] bits = new ushort[((length * _rows) + 15) >> 4];
            for (int column = 0; column < length; column++)
            {
                bool upwards = _flipY != (_serpentine && ((column + parity) & 1) == 1);
                int bit = (column * _rows) + (upwards ? _rows - 1 - _top : _top);
                for (int dots = strip[_flipX ? length - 1 - column : column]; dots != 0; dots >>= 1, bit += upwards ? -1 : 1)
                {
                    bits[bit >> 4] |= (ushort)((dots & 1) << (bit & 15));
                }

                if ((column & 7) == 0)
                {
                    pacer.KeepUp();
                }
            }

            return bits;
        }
    }
}
