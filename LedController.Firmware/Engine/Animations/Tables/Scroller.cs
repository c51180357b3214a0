using System;

namespace LedController.Engine
{
    /// <summary>A window that slides along a loop of columns. Each column is a byte with a bit for each row.</summary>
    public sealed class Scroller : TableAnimation
    {
        private readonly long _stepUs;
        private readonly long _totalSteps;
        private readonly long _count;

        // The position for each step. Neighbours that look alike share one, so that their frame is not sent twice.
        private readonly ushort[] _positions;

        internal Scroller(LedSet target, Lane[] lanes, byte[] strip, int width, Steps steps, IPacer pacer)
            : base(target, lanes, strip.Length - width, pacer)
        {
            int count = strip.Length - width;
            _count = count;
            _stepUs = steps.StepUs;
            _totalSteps = Total(count, steps.Repeat);
            _positions = new ushort[count];
            int lit = 0;
            int lastEdge = -1;
            int same = 0;
            for (int column = 0; column < strip.Length - 1; column++)
            {
                int position = column - width + 1;
                int entering = strip[column];
                int leaving = position > 0 ? strip[position - 1] : 0;
                if (entering != leaving)
                {
                    lit += Plane.CountBits(entering) - Plane.CountBits(leaving);
                }

                lastEdge = column > 0 && entering != strip[column - 1] ? column : lastEdge;
                if (position >= 0)
                {
                    same = lastEdge >= position ? position : same;
                    LitAt[position] = (ushort)lit;
                    _positions[steps.Reverse ? (count - position) % count : position] = (ushort)same;
                }

                if ((column & 15) == 0)
                {
                    pacer.KeepUp();
                }
            }
        }

        /// <summary>Prepares a pattern, repeated along the target, that moves towards the last LED.</summary>
        public static Scroller? ForPattern(IWorkspace workspace, Outputs outputs, LedSet target, byte[] pattern, Steps steps)
        {
            Lane[]? lanes = Lane.Cover(workspace, outputs, target, pattern.Length, 1, WorkBytes(pattern.Length, target.Count, target.Runs));
            if (lanes == null)
            {
                return null;
            }

            byte[] strip = Unroll(pattern, target.Count);
            ushort[] bits = RowBits(strip, 0, false, workspace);
            for (int row = 0; row < lanes[0].Rows; row++)
            {
                Lane.LoadAll(lanes, row, bits, row, workspace);
            }

            // The picture moves against the window.
            Steps window = new(steps.StepMs, !steps.Reverse, steps.Repeat);
            return new Scroller(target, lanes, strip, target.Count, window, workspace);
        }

        /// <summary>Returns the heap that preparing needs besides the lanes.</summary>
        internal static int WorkBytes(int columns, int width, int lanes) => ((lanes == 1 ? 8 : 4) * columns) + ((columns + width) * 9 / 8);

        /// <summary>Repeats a loop of columns until a window of <paramref name="width"/> fits at each of its positions.</summary>
        internal static byte[] Unroll(byte[] columns, int width)
        {
            byte[] strip = new byte[columns.Length + width];
            Array.Copy(columns, 0, strip, 0, columns.Length);
            for (int length = columns.Length; length < strip.Length; length *= 2)
            {
                Array.Copy(strip, 0, strip, length, length < strip.Length - length ? length : strip.Length - length);
            }

            return strip;
        }

        /// <summary>Packs one row of every column that a window reaches.</summary>
        internal static ushort[] RowBits(byte[] strip, int row, bool backwards, IPacer pacer)
        {
            int length = strip.Length - 1;
            ushort[] bits = new ushort[(length + 15) >> 4];
            for (int i = 0; i < length; i++)
            {
                if (((strip[backwards ? length - 1 - i : i] >> row) & 1) != 0)
                {
                    bits[i >> 4] |= (ushort)(1 << (i & 15));
                }

                if ((i & 63) == 0)
                {
                    pacer.KeepUp();
                }
            }

            return bits;
        }

        public override int Advance(long nowUs)
        {
            // The argument becomes the step, since each local costs nanoCLR time on every call.
            if ((nowUs = (nowUs - StartUs) / _stepUs) >= _totalSteps)
            {
                return _count == 1 ? Show(0) | Finish() : FinishDark();
            }

            if (Table == null)
            {
                return Show(_positions[(int)(nowUs % _count)]);
            }

            if (Shown == (Shown = _positions[(int)(nowUs % _count)]))
            {
                return 0;
            }

            Array.Copy(Table, Starts[Shown], Frame, FrameIndex, WordCount);
            return Drawn;
        }
    }
}
