namespace LedController.Core
{
    /// <summary>Lights a random LED each step and puts out the oldest. One cycle has as many steps as there are LEDs.</summary>
    public sealed class Sparkle : DrawnAnimation
    {
        private readonly int _sparks;
        private long _step = -1;

        public Sparkle(LedSet target, Steps steps, int sparks)
            : base(target, steps, target.Count)
        {
            _sparks = sparks;
        }

        internal override int LitAtMost => _sparks;

        internal override int Advance(long nowUs)
        {
            long step = (nowUs - StartUs) / StepUs;
            if (step >= TotalSteps)
            {
                return FinishDark();
            }

            int drawn = 0;
            if (step - _step > _sparks)
            {
                drawn = Fill(0, Count, false);
                _step = step - _sparks;
            }

            while (_step < step)
            {
                _step++;
                int oldest = Noise(_step - _sparks) % Count;
                int newest = Noise(_step) % Count;
                drawn |= Fill(oldest, oldest + 1, false) | Fill(newest, newest + 1, true);
            }

            return drawn;
        }
    }
}
