using LedController.Drivers;

namespace LedController.Core
{
    /// <summary>Drifts to a new random level each step, like a candle. One cycle is one step.</summary>
    public sealed class Flicker : LevelAnimation
    {
        private readonly int _minLevel;
        private readonly int _darkest;
        private readonly int _range;
        private readonly long _stepUs;
        private readonly long _totalSteps;

        public Flicker(LedSet target, Steps steps, int minLevel, int maxLevel)
            : base(target)
        {
            _minLevel = minLevel;
            _darkest = Lightness.FromLevel(minLevel);
            _range = Lightness.FromLevel(maxLevel) - _darkest + 1;
            _stepUs = steps.StepUs;
            _totalSteps = Total(1, steps.Repeat);
        }

        internal override int Advance(long nowUs)
        {
            long step = (nowUs - StartUs) / _stepUs;
            if (step >= _totalSteps)
            {
                return Show(_minLevel) | Finish();
            }

            int from = Noise(step) % _range;
            int span = (Noise(step + 1) % _range) - from;
            return Show(Lightness.ToLevel(_darkest + from + (int)(span * ((nowUs - StartUs) % _stepUs) / _stepUs)));
        }
    }
}
