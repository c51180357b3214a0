using System;

namespace LedController.Engine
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

        // Counted when a power budget first asks, since counting every frame would double the time to prepare them.
        public override int LitAtMost
        {
            get
            {
                if (Shown >= 0 && LitAt[Shown] == 0)
                {
                    LitAt[Shown] = (ushort)(Outputs.Chain.CountLit(OwnedOnChain.Bounds) + 1);
                }

                return Shown < 0 ? 0 : LitAt[Shown] - 1;
            }
        }

        /// <summary>Makes room for frames. Call <see cref="Add"/> for each, then <see cref="Bind"/>.</summary>
        public static Flipbook? Create(IWorkspace workspace, Outputs outputs, LedSet target, int frames)
        {
            Lane[]? lanes = Lane.Cover(workspace, outputs, target, frames, 42L * frames);
            return lanes == null ? null : new Flipbook(target, lanes, frames, workspace);
        }

        /// <summary>Makes two frames that light every other block of LEDs in turn.</summary>
        public static Flipbook? Alternating(IWorkspace workspace, Outputs outputs, LedSet target, Steps steps, int width)
        {
            Flipbook? flipbook = Create(workspace, outputs, target, 2);
            if (flipbook == null)
            {
                return null;
            }

            // The picture repeats after as many words as a block has LEDs, so the rest is copied.
            int words = (target.Count + 15) >> 4;
            int drawn = width < words ? width : words;
            for (int frame = 0; frame < 2; frame++)
            {
                Plane picture = new(new ushort[words], 0);
                for (int first = frame * width; first < 16 * drawn; first += 2 * width)
                {
                    picture.Fill(first, first + width < 16 * drawn ? first + width : 16 * drawn, true);
                }

                Lane.Repeat(picture.Words, words, drawn, words);
                flipbook.Add(picture.Words, steps.StepMs, workspace);
            }

            flipbook.Bind(steps.Reverse, false, steps.Repeat, workspace);
            flipbook._lastRow = Dark;
            return flipbook;
        }

        /// <summary>Adds a picture of the target as the next frame.</summary>
        public void Add(ushort[] picture, int durationMs, IPacer pacer)
        {
            Plane plane = Plane.Spread(picture, Target);
            foreach (Lane lane in Lanes)
            {
                lane.Load(_count, plane);
                pacer.KeepUp();
            }

            _rows[_count] = _previous != null && Plane.AreEqual(picture, _previous) ? _rows[_count - 1] : _count;
            _durationsUs[_count++] = durationMs * 1000L;
            _previous = picture;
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

        public override void Start(Outputs outputs, long startUs)
        {
            base.Start(outputs, startUs);
            Array.Clear(LitAt, 0, LitAt.Length);
            _index = -1;
            _nextUs = startUs;
            _endUs = _totalUs == long.MaxValue ? _totalUs : startUs + _totalUs;
        }

        public override int Advance(long nowUs)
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
