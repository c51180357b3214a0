namespace LedController.Core
{
    /// <summary>A square wave that starts lit and ends dark. A flash that falls between two frames is shown for one.</summary>
    public sealed class Pulse : LevelAnimation
    {
        private readonly int _litLevel;
        private readonly long _periodUs;
        private readonly long _litUs;
        private readonly long _totalCycles;
        private long _cycle;

        public Pulse(LedSet target, int level, int periodMs, int litMs, int repeat)
            : base(target)
        {
            _litLevel = level;
            _periodUs = periodMs * 1000L;
            _litUs = litMs * 1000L;
            _totalCycles = Total(1, repeat);
        }

        internal override int Advance(long nowUs)
        {
            long cycle = (nowUs - StartUs) / _periodUs;
            if (cycle >= _totalCycles)
            {
                return Show(0) | Finish();
            }

            bool isLit = cycle != _cycle || (nowUs - StartUs) % _periodUs < _litUs;
            _cycle = cycle;
            return Show(isLit ? _litLevel : 0);
        }
    }
}
