using System.Collections;
using LedController.Drivers;

namespace LedController.Engine
{
    /// <summary>
    /// Takes each channel from one level to another, along the perceptual curve.
    /// CAT4016 LEDs come on as it starts or go off as it ends.
    /// </summary>
    public sealed class Fade : Animation
    {
        /// <summary>The numbers that <see cref="Runs"/> holds for each run.</summary>
        public const int Stride = 5;

        private readonly int _level;
        private readonly bool _isRelative;
        private readonly long _durationUs;

        // The runs of all that it started with, of which an alert may have some for now.
        private int[]? _planned;
        private LevelRuns? _origin;
        private int _lit;

        /// <summary>Fades from the present levels to a level or, if it is relative, by that much.</summary>
        public Fade(LedSet target, int level, bool isRelative, int durationMs)
            : base(target)
        {
            _level = level;
            _isRelative = isRelative;
            _durationUs = durationMs * 1000L;
        }

        /// <summary>Fades dimmable channels from earlier levels, which cover them all, to the present ones.</summary>
        public Fade(LedSet target, LevelRuns origin, int durationMs)
            : this(target, 0, true, durationMs)
        {
            _origin = origin;
            IsCrossfade = true;
        }

        /// <summary>Gets a value indicating whether it leads to a scene's steady levels.</summary>
        public bool IsCrossfade { get; }

        /// <summary>Gets, for each owned run of dimmable channels: its bounds, its last level, its first lightness, and the change in lightness.</summary>
        public int[] Runs { get; private set; } = null!;

        public long EndUs => StartUs + _durationUs;

        /// <summary>Gets the level that every channel ends at, or -1 if they differ.</summary>
        public int CommonLevel
        {
            get
            {
                int level = _isRelative && Runs.Length > 0 ? Runs[2] : _level;
                for (int i = 0; i < Runs.Length; i += Stride)
                {
                    level = Runs[i + 2] == level ? level : -1;
                }

                return level;
            }
        }

        public override int LitAtMost => _lit;

        public override int CountDimLevels(int first, int limit)
        {
            ArrayList paths = new();
            for (int i = 0; i < Runs.Length && paths.Count < 3; i += Stride)
            {
                object path = (Runs[i + 3] * (Level.Max + 1)) + Runs[i + 2];
                if (Runs[i] < limit && Runs[i + 1] > first && !paths.Contains(path))
                {
                    paths.Add(path);
                }
            }

            return paths.Count;
        }

        public override void Start(Outputs outputs, long startUs)
        {
            _planned ??= Plan(new LevelRuns(outputs, Owned).Items, _origin?.Items);
            _origin = null;
            base.Start(outputs, startUs);
            if (_level > 0)
            {
                outputs.SetLevel(OwnedOnChain.Bounds, _level);
            }

            _lit = outputs.Chain.CountLit(OwnedOnChain.Bounds);
        }

        internal override void Reshape()
        {
            base.Reshape();
            int[] planned = _planned!;
            if (Runs == null)
            {
                Runs = planned;
                return;
            }

            int[] runs = new int[planned.Length + (Stride * Owned.Runs)];
            int length = 0;
            for (int i = 0; i < planned.Length; i += Stride)
            {
                int[] bounds = Owned.Within(planned[i], planned[i + 1]).Bounds;
                for (int j = 0; j < bounds.Length; j += 2, length += Stride)
                {
                    System.Array.Copy(planned, i, runs, length, Stride);
                    runs[length] = bounds[j];
                    runs[length + 1] = bounds[j + 1];
                }
            }

            Runs = Arrays.Resize(runs, length);
        }

        public override int Advance(long nowUs)
        {
            long timeUs = nowUs - StartUs;
            int[] runs = Runs;
            for (int i = 0; i < runs.Length; i += Stride)
            {
                int level = timeUs >= _durationUs ? runs[i + 2] : Lightness.ToLevel(runs[i + 3] + (int)(runs[i + 4] * timeUs / _durationUs));
                Outputs.Set(runs[i], runs[i + 1], level, 0);
            }

            if (timeUs < _durationUs)
            {
                return 0;
            }

            Outputs.SetLevel(OwnedOnChain.Bounds, _level);
            return Finish();
        }

        // Cuts the present runs wherever an earlier one ends.
        private int[] Plan(int[] present, int[]? earlier)
        {
            earlier ??= present;
            int[] runs = new int[(present.Length + earlier.Length) / LevelRuns.Stride * Stride];
            int length = 0;
            int j = 0;
            for (int i = 0; i < present.Length; i += LevelRuns.Stride)
            {
                int level = _isRelative ? NudgeCue.Nudge(present[i + 2], _level) : _level;
                int lightness = Lightness.FromLevel(level);
                for (int first = present[i]; first < present[i + 1]; length += Stride)
                {
                    while (earlier[j + 1] <= first)
                    {
                        j += LevelRuns.Stride;
                    }

                    runs[length] = first;
                    runs[length + 1] = first = earlier[j + 1] < present[i + 1] ? earlier[j + 1] : present[i + 1];
                    runs[length + 2] = level;
                    runs[length + 3] = Lightness.FromLevel(earlier[j + 2]);
                    runs[length + 4] = lightness - runs[length + 3];
                }
            }

            return Arrays.Resize(runs, length);
        }
    }
}
