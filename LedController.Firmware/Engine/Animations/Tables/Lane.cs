using System;

namespace LedController.Engine
{
    /// <summary>
    /// One run of LEDs and every frame that it will show, in wire order, so that showing one is a copy.
    /// </summary>
    /// <remarks>
    /// A scroll is a window that slides along a strip of bits a bit a position. A copy can only start on
    /// a word, so the strip is held once for each way that a position can lie within a word:
    /// <code>
    /// row 0   positions 0, 16, 32 ...   the strip
    /// row 1   positions 1, 17, 33 ...   the strip from bit 1 on
    /// </code>
    /// In a lane that does not slide, the frames are unrelated and each has a row.
    /// </remarks>
    internal sealed class Lane
    {
        public const int ObjectBytes = 300;

        private readonly ushort[] _frame;
        private readonly int _first;
        private readonly int _end;
        private readonly int _frameIndex;
        private readonly int _wordCount;
        private readonly int _phases;
        private readonly int _wordsPerTurn;
        private readonly int _rowLength;
        private readonly int _lastPosition;
        private readonly bool _backwards;
        private ushort[] _table = null!;

        // Null while the lane owns all of its words. Otherwise, for each piece: its word, its length in words, its mask.
        private int[]? _pieces;

        public Lane(Plane plane, int first, int count, int positions, bool slides, bool backwards)
        {
            _frame = plane.Words;
            _first = first;
            _end = first + count;
            _frameIndex = plane.IndexOf(_end - 1);
            _wordCount = plane.IndexOf(first) - _frameIndex + 1;
            _lastPosition = positions - 1;
            _backwards = backwards;
            _phases = slides ? 16 : positions;
            _wordsPerTurn = slides ? 1 : 0;
            _rowLength = (_lastPosition / _phases * _wordsPerTurn) + _wordCount;
            Rows = _phases < positions ? _phases : positions;
        }

        public int Rows { get; }

        public int Count => _end - _first;

        public bool IsBackwards => _backwards;

        /// <summary>Gets the table if a frame is one copy from it, and otherwise null.</summary>
        public ushort[]? PlainTable => _pieces == null ? _table : null;

        public ushort[] Frame => _frame;

        public int FrameIndex => _frameIndex;

        public int WordCount => _wordCount;

        public long Bytes => (2L * Rows * _rowLength) + ObjectBytes;

        /// <summary>Makes a lane of unrelated frames for each run of a target, if the heap has room for them and for <paramref name="moreBytes"/>.</summary>
        public static Lane[]? Cover(IWorkspace workspace, Outputs outputs, LedSet target, int positions, long moreBytes)
        {
            if (!workspace.Borrow(ObjectBytes * target.Runs))
            {
                return null;
            }

            int[] bounds = target.Bounds;
            Lane[] lanes = new Lane[bounds.Length / 2];
            for (int i = 0; i < lanes.Length; i++)
            {
                int first = bounds[2 * i];
                lanes[i] = new Lane(outputs.PlaneOf(first), first, bounds[(2 * i) + 1] - first, positions, slides: false, backwards: false);
                workspace.KeepUp();
            }

            return Allocate(lanes, moreBytes, workspace) ? lanes : null;
        }

        /// <summary>Repeats the <paramref name="done"/> words before <paramref name="end"/> downwards, until there are <paramref name="length"/>.</summary>
        public static void Repeat(ushort[] words, int end, int done, int length)
        {
            for (; done < length; done *= 2)
            {
                int count = done < length - done ? done : length - done;
                Array.Copy(words, end - count, words, end - done - count, count);
            }
        }

        /// <summary>Books the lanes' heap, and <paramref name="moreBytes"/>, then allocates their tables.</summary>
        public static bool Allocate(Lane[] lanes, long moreBytes, IWorkspace workspace)
        {
            foreach (Lane lane in lanes)
            {
                moreBytes += lane.Bytes;
            }

            if (!workspace.Claim(moreBytes))
            {
                return false;
            }

            foreach (Lane lane in lanes)
            {
                lane._table = new ushort[lane.Rows * lane._rowLength];
            }

            return true;
        }

        /// <summary>Fills a row from a loop of bits in which bit n of word w is place 16w + n. The first LED gets place <paramref name="offset"/>.</summary>
        public void Load(int row, ushort[] bits, int offset, IPacer pacer)
        {
            ushort[] table = _table;
            offset += (16 * bits.Length) - (_first & 15);
            int shift = offset & 15;
            int source = offset >> 4;
            int low = bits[source % bits.Length];
            int rowEnd = (row + 1) * _rowLength;
            int done = bits.Length < _rowLength ? bits.Length : _rowLength;
            for (int i = rowEnd - 1; i >= rowEnd - done; i--)
            {
                int high = bits[++source % bits.Length];
                int word = (low | (high << 16)) >> shift;
                table[i] = (ushort)((word << 8) | ((word >> 8) & 0xFF));
                low = high;
                if ((i & 31) == 0)
                {
                    pacer.KeepUp();
                }
            }

            Repeat(table, rowEnd, done, _rowLength);
            pacer.KeepUp();
        }

        /// <summary>Fills a row of a lane whose frames are unrelated from a plane that holds its LEDs.</summary>
        public void Load(int row, Plane plane) => Array.Copy(plane.Words, plane.IndexOf(_end - 1), _table, row * _rowLength, _wordCount);

        /// <summary>Limits the lane to the owned LEDs. A frame then costs a copy for each run, and a step for each shared word.</summary>
        public void Reshape(LedSet owned)
        {
            int[] bounds = owned.Within(_first, _end).Bounds;
            if (bounds.Length == 2 && bounds[1] - bounds[0] == 16 * _wordCount)
            {
                _pieces = null;
                return;
            }

            int[] pieces = new int[bounds.Length / 2 * 9];
            int count = 0;
            for (int i = 0; i < bounds.Length; i += 2)
            {
                int end = bounds[i + 1];
                for (int first = bounds[i]; first < end;)
                {
                    int whole = (first & 15) == 0 ? (end - first) >> 4 : 0;
                    int stop = whole > 0 ? first + (whole << 4) : (first | 15) < end ? (first | 15) + 1 : end;
                    int word = ((_end - 1) >> 4) - ((stop - 1) >> 4);
                    if (count == 0 || pieces[count - 3] != word)
                    {
                        pieces[count] = word;
                        pieces[count + 1] = whole;
                        count += 3;
                    }

                    pieces[count - 1] |= whole > 0 ? 0 : Plane.Mask(first, stop);
                    first = stop;
                }
            }

            _pieces = new int[count];
            Array.Copy(pieces, 0, _pieces, 0, count);
        }

        /// <summary>Returns where in the table a position's frame starts.</summary>
        public int StartOf(int position)
        {
            position = _backwards ? _lastPosition - position : position;
            return (((position % _phases) + 1) * _rowLength) - _wordCount - (position / _phases * _wordsPerTurn);
        }

        public void Show(int position)
        {
            int index = StartOf(position);
            int[]? pieces = _pieces;
            if (pieces == null)
            {
                Array.Copy(_table, index, _frame, _frameIndex, _wordCount);
                return;
            }

            for (int i = 0; i < pieces.Length; i += 3)
            {
                int to = _frameIndex + pieces[i];
                int mask = pieces[i + 2];
                if (mask == 0)
                {
                    Array.Copy(_table, index + pieces[i], _frame, to, pieces[i + 1]);
                }
                else
                {
                    _frame[to] = (ushort)((_frame[to] & ~mask) | (_table[index + pieces[i]] & mask));
                }
            }
        }
    }
}
