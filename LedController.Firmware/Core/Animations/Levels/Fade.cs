using System;
using System.Collections;
using LedController.Drivers;

namespace LedController.Core
{
    /// <summary>
    /// Takes each channel from its present level to one target, along the perceptual curve.
    /// CAT4016 LEDs come on as it starts or go off as it ends.
    /// </summary>
    public sealed class Fade : Animation
    {
        private readonly int _level;
        private readonly int _lightness;
        private readonly long _durationUs;

        // For each run of channels that started alike: its first channel, the one after its last, and its starting lightness.
        private int[]? _runs;
        private int _lit;

        public Fade(LedSet target, int level, int durationMs)
            : base(target)
        {
            _level = level;
            _lightness = Lightness.FromLevel(level);
            _durationUs = durationMs * 1000L;
        }

        internal override int LitAtMost => _lit;

        public override string Describe(long nowUs)
        {
            long leftUs = StartUs + _durationUs - nowUs;
            return Command + " " + Format.Time(leftUs > 0 ? leftUs / 1000 : 0);
        }

        public override int CountDimLevels(LedSet leds)
        {
            ArrayList starts = new();
            for (int i = 0; i < _runs!.Length && starts.Count < 3; i += 3)
            {
                if (!starts.Contains(_runs[i + 2]) && !leds.Within(_runs[i], _runs[i + 1]).IsEmpty)
                {
                    starts.Add(_runs[i + 2]);
                }
            }

            return starts.Count;
        }

        internal override void Start(Outputs outputs, long startUs)
        {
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
            int[] channels = Owned.Within(Channels.Cat9532, Channels.End).ToArray();
            int[] runs = new int[3 * channels.Length];
            int count = 0;
            int old = 0;
            int lastLevel = -1;
            int from = 0;
            foreach (int channel in channels)
            {
                if (_runs != null)
                {
                    while (_runs[old + 1] <= channel)
                    {
                        old += 3;
                    }

                    from = _runs[old + 2];
                }
                else if (Outputs.LevelOf(channel) != lastLevel)
                {
                    lastLevel = Outputs.LevelOf(channel);
                    from = Lightness.FromLevel(lastLevel);
                }

                if (count == 0 || runs[count - 2] != channel || runs[count - 1] != from)
                {
                    runs[count] = channel;
                    runs[count + 2] = from;
                    count += 3;
                }

                runs[count - 2] = channel + 1;
            }

            _runs = new int[count];
            Array.Copy(runs, 0, _runs, 0, count);
        }

        internal override int Advance(long nowUs)
        {
            long timeUs = nowUs - StartUs;
            if (timeUs >= _durationUs)
            {
                Outputs.SetLevel(Owned.Bounds, _level);
                return Finish();
            }

            int[] runs = _runs!;
            for (int i = 0; i < runs.Length; i += 3)
            {
                int from = runs[i + 2];
                Outputs.Set(runs[i], runs[i + 1], Lightness.ToLevel(from + (int)((_lightness - from) * timeUs / _durationUs)), 0);
            }

            return 0;
        }
    }
}
