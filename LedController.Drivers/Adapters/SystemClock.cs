using System;

namespace LedController.Drivers
{
    /// <summary>The runtime's wall clock, kept from running backwards when the date is set. Use one instance from one thread.</summary>
    public sealed class SystemClock : IClock
    {
        private long _lastTicks = DateTime.UtcNow.Ticks;
        private long _elapsedTicks;

        /// <inheritdoc/>
        public long NowMicroseconds
        {
            get
            {
                long ticks = DateTime.UtcNow.Ticks;
                if (ticks > _lastTicks)
                {
                    _elapsedTicks += ticks - _lastTicks;
                }

                _lastTicks = ticks;
                return _elapsedTicks / 10;
            }
        }

        /// <inheritdoc/>
        public void DelayMicroseconds(int microseconds)
        {
            // The first reading may be about to tick over, so wait until the end has passed, not until it is reached.
            long end = NowMicroseconds + microseconds;
            while (NowMicroseconds <= end)
            {
            }
        }
    }
}
