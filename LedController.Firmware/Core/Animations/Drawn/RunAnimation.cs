namespace LedController.Core
{
    /// <summary>An effect that shows one run of lit LEDs, whose two ends move.</summary>
    public abstract class RunAnimation : DrawnAnimation
    {
        private int _first;
        private int _end;

        private protected RunAnimation(LedSet target, Steps steps, int cycle)
            : base(target, steps, cycle)
        {
            Cycle = cycle;
        }

        internal override int LitAtMost => _end - _first;

        private protected int Cycle { get; }

        internal override int Advance(long nowUs)
        {
            long step = (nowUs - StartUs) / StepUs;
            return step >= TotalSteps ? End() : Draw((int)(step % Cycle));
        }

        private protected abstract int Draw(int step);

        private protected virtual int End() => FinishDark();

        /// <summary>Moves the run's ends, touching only the LEDs that change.</summary>
        private protected int Show(int first, int end)
        {
            int drawn = 0;
            if (first != _first)
            {
                drawn = first > _first ? Fill(_first, first < _end ? first : _end, false) : Fill(first, end < _first ? end : _first, true);
            }

            if (end != _end)
            {
                drawn |= end > _end ? Fill(first > _end ? first : _end, end, true) : Fill(end > _first ? end : _first, _end, false);
            }

            _first = first;
            _end = end;
            return drawn;
        }
    }
}
