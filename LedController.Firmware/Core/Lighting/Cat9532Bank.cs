using LedController.Drivers;

namespace LedController.Core
{
    /// <summary>The CAT9532s on the bus. A chip that fails is left out of frames and tried again ever less often.</summary>
    public sealed class Cat9532Bank
    {
        private const int FirstRetryUs = 250_000;

        // With the second that a stuck bus takes to fail, a chip is back within 10 s of its return.
        private const int LongestRetryUs = 8_000_000;
        private const int VerifyEveryUs = 5_000_000;

        private readonly Cat9532[] _chips;
        private readonly IOutputPin? _reset;
        private readonly IClock _clock;

        // Each has a bit for each chip.
        private int _refusedOnce;
        private int _down;
        private int _announced;

        private long _retryAtUs;
        private int _retryAfterUs;
        private long _verifyAtUs;
        private int _nextToVerify;

        public Cat9532Bank(Cat9532[] chips, IOutputPin? reset, IClock clock)
        {
            _chips = chips;
            _reset = reset;
            _clock = clock;
            _verifyAtUs = clock.NowMicroseconds + VerifyEveryUs;
            Reset();
        }

        public Cat9532[] Chips => _chips;

        /// <summary>Gets a value indicating whether the last attempt timed out, which is the bus's fault and no one chip's.</summary>
        public bool IsBusStuck { get; private set; }

        public bool IsDown(int index) => ((_down >> index) & 1) != 0;

        public string Name(int index) => "cat9532 " + Format.Byte(_chips[index].Address);

        /// <summary>Pulses RESET, if it is wired. The next frame writes every register again.</summary>
        public bool Reset()
        {
            if (_reset == null)
            {
                return false;
            }

            Cat9532.Reset(_reset);
            foreach (Cat9532 chip in _chips)
            {
                chip.Invalidate();
            }

            return true;
        }

        /// <summary>Writes what changed, and returns whether the next frame has more to do.</summary>
        public bool Flush()
        {
            bool more = false;
            for (int i = 0; i < _chips.Length; i++)
            {
                Cat9532 chip = _chips[i];
                if (((_down >> i) & 1) == 0 && chip.NeedsFlush)
                {
                    Record(i, chip.TryFlush());
                    more |= chip.NeedsFlush;
                }
            }

            return more;
        }

        /// <summary>Takes note of how a transaction ended. One refusal may be noise; a second in a row is a fault.</summary>
        public bool Record(int index, I2cStatus status)
        {
            int bit = 1 << index;
            if (status == I2cStatus.Ok)
            {
                _refusedOnce &= ~bit;
                return true;
            }

            bool timedOut = status == I2cStatus.TimedOut;
            if (timedOut || (_refusedOnce & ~_down & bit) != 0)
            {
                IsBusStuck = timedOut;
                _down |= timedOut ? (1 << _chips.Length) - 1 : bit;
                _retryAfterUs = timedOut ? 4 * FirstRetryUs : FirstRetryUs;
                _retryAtUs = _clock.NowMicroseconds + _retryAfterUs;
            }

            _refusedOnce |= bit;
            return false;
        }

        /// <summary>Retries, reads back and announces. Returns whether the next frame has something to write.</summary>
        public bool Check(long nowUs, IAnnouncer announcer)
        {
            bool write = false;
            if (_down != _announced)
            {
                Announce(announcer);
            }

            if (_down != 0 && nowUs >= _retryAtUs)
            {
                Retry();
                write = true;
            }
            else if (nowUs >= _verifyAtUs && _chips.Length > 0)
            {
                write = Verify(nowUs, announcer);
            }

            return write;
        }

        /// <summary>Tries the chips that are down, without waiting for their turn.</summary>
        public void Retry()
        {
            if (IsBusStuck)
            {
                // A chip that lost count of the clock holds SDA until it is reset.
                Reset();
            }

            IsBusStuck = false;
            for (int i = 0; i < _chips.Length && !IsBusStuck; i++)
            {
                if (IsDown(i))
                {
                    _chips[i].Invalidate();
                    I2cStatus status = _chips[i].TryFlush();
                    IsBusStuck = status == I2cStatus.TimedOut;
                    if (status == I2cStatus.Ok)
                    {
                        _down &= ~(1 << i);
                        _refusedOnce &= ~(1 << i);
                    }
                    else if (IsBusStuck)
                    {
                        _down = (1 << _chips.Length) - 1;
                    }
                }
            }

            _retryAfterUs = _retryAfterUs >= LongestRetryUs / 2 ? LongestRetryUs : 2 * _retryAfterUs;
            _retryAtUs = _clock.NowMicroseconds + _retryAfterUs;
        }

        private bool Verify(long nowUs, IAnnouncer announcer)
        {
            int index = _nextToVerify;
            bool intact = true;
            if (!IsDown(index) && !Record(index, _chips[index].TryVerify(out intact)) && !IsDown(index))
            {
                // Refused once: ask again at the next check.
                return false;
            }

            _nextToVerify = (index + 1) % _chips.Length;
            _verifyAtUs = nowUs + (VerifyEveryUs / _chips.Length);
            if (intact || IsDown(index))
            {
                return false;
            }

            AnnounceReset(index, announcer);
            return true;
        }

        private void AnnounceReset(int index, IAnnouncer announcer) =>
            announcer.Announce(Name(index) + " had lost its registers and is restored; check its supply and RESET");

        private void Announce(IAnnouncer announcer)
        {
            int changed = _down ^ _announced;
            _announced = _down;
            for (int i = 0; i < _chips.Length; i++)
            {
                if (((changed >> i) & 1) != 0)
                {
                    announcer.Announce(Name(i) + (((_announced >> i) & 1) == 0 ? " is back and restored"
                        : IsBusStuck ? " does not answer: the I2C bus is stuck; check SDA and SCL for a short; retrying"
                        : " does not answer; check its supply, address pins, SDA and SCL; retrying"));
                }
            }
        }
    }
}
