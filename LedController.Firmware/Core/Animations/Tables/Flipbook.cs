using System;

namespace LedController.Core
{
    /// <summary>Frames, each with its duration. After its last cycle the last frame stays.</summary>
    public sealed class Flipbook : TableAnimation
    {
        private const int Dark = -1;

        private int[] _rows;
        private long[] _durationsUs;
        private ushort[]? _previous;
        private int _count;
        private long _cycleUs;
        private long _totalUs;
        private int _lastRow;
        private int _index;
        private long _nextUs;
        private long _endUs;

        private Flipbook(LedSet target, Lane[] lanes, int frames, IPacer pacer)
            : base(target, lanes, frames, pacer)
        {
            _rows = new int[frames];
            _durationsUs = new long[frames];
        }

        /// <summary>Makes room for frames. Call <see cref="Add"/> for each, then <see cref="Bind"/>.</summary>
        public static Flipbook? Create(Request request, HeapGuard heap, Outputs outputs, LedSet target, int frames)
        {
            Lane[]? lanes = Lane.Cover(request, heap, outputs, target, frames, 0, 42L * frames);
            return lanes == null ? null : new Flipbook(target, lanes, frames, request.Pacer);
        }

        /// <summary>Makes two frames that light every other block of LEDs in turn.</summary>
        public static Flipbook? Alternating(Request request, HeapGuard heap, Outputs outputs, LedSet target, Steps steps, int width)
        {
            Flipbook? flipbook = Create(request, heap, outputs, target, 2);
            for (int frame = 0; frame < 2 && flipbook != null; frame++)
            {
                ushort[] bits = new ushort[(target.Count + 15) >> 4];
                for (int led = 0, count = target.Count; led < count; led++)
                {
                    bits[led >> 4] |= (ushort)((((led / width) + frame + 1) & 1) << (led & 15));
                    if ((led & 63) == 0)
                    {
                        request.Pacer.KeepUp();
                    }
                }

                flipbook.Add(bits, steps.StepMs, request.Pacer);
            }

            if (flipbook != null)
            {
                flipbook.Bind(steps.Reverse, false, steps.Repeat, request.Pacer);
                flipbook._lastRow = Dark;
            }

            return flipbook;
        }

        /// <summary>Adds a frame in which bit n of word w is the target's LED 16w + n.</summary>
        public void Add(ushort[] bits, int durationMs, IPacer pacer)
        {
            int lit = 0;
            bool same = _previous != null;
            for (int i = 0; i < bits.Length; i++)
            {
                lit += bits[i] == 0 ? 0 : Plane.CountBits(bits[i]);
                same = same && bits[i] == _previous![i];
                if ((i & 15) == 0)
                {
                    pacer.KeepUp();
                }
            }

            Lane.LoadAll(Lanes, _count, bits, 0, pacer);
            LitAt[_count] = (ushort)lit;
            _rows[_count] = same ? _rows[_count - 1] : _count;
            _durationsUs[_count++] = durationMs * 1000L;
            _previous = bits;
        }

        /// <summary>Fixes the order. Going back and forth shows the first and last frames once a cycle.</summary>
        public void Bind(bool reverse, bool bounce, int repeat, IPacer pacer)
        {
            int[] rows = new int[bounce && _count > 2 ? (2 * _count) - 2 : _count];
            long[] durationsUs = new long[rows.Length];
            for (int i = 0; i < rows.Length; i++)
            {
                int frame = i < _count ? i : rows.Length - i;
                frame = reverse ? _count - 1 - frame : frame;
                rows[i] = _rows[frame];
                durationsUs[i] = _durationsUs[frame];
                _cycleUs += durationsUs[i];
                pacer.KeepUp();
            }

            _rows = rows;
            _durationsUs = durationsUs;
            _count = rows.Length;
            _previous = null;
            _lastRow = rows[bounce ? 0 : _count - 1];
            _totalUs = Total(_cycleUs, repeat);
        }

        internal override void Start(Outputs outputs, long startUs)
        {
            base.Start(outputs, startUs);
            _index = -1;
            _nextUs = startUs;
            _endUs = _totalUs == long.MaxValue ? _totalUs : startUs + _totalUs;
        }

        internal override int Advance(long nowUs)
        {
            if (nowUs < _nextUs)
            {
                return 0;
            }

            if (nowUs >= _endUs)
            {
                return _lastRow == Dark ? FinishDark() : Show(_lastRow) | Finish();
            }

            if (nowUs >= (_nextUs += _durationsUs[_index = (_index + 1) % _count]))
            {
                SkipTo(nowUs);
            }

            if (Table == null)
            {
                return Show(_rows[_index]);
            }

            if (Shown == (Shown = _rows[_index]))
            {
                return 0;
            }

            Array.Copy(Table, Starts[Shown], Frame, FrameIndex, WordCount);
            return Drawn;
        }

        private void SkipTo(long nowUs)
        {
            _nextUs += (nowUs - _nextUs) / _cycleUs * _cycleUs;
            while (nowUs >= _nextUs)
            {
                _index = (_index + 1) % _count;
                _nextUs += _durationsUs[_index];
            }
        }
    }
}
