namespace LedController.Emulators
{
    /// <summary>
    /// A CAT4106. A low time between 2 and 8 ms may or may not shut the real chip down, so this one assumes the worse
    /// of each: it then needs the long first pulse, yet keeps its fault flag.
    /// </summary>
    public sealed class Cat4106Emulator
    {
        // Datasheet table 3. Its 100 µs high time is taken for the first pulse, and the text's 0.2 µs for the others.
        private const long PulseNanoseconds = 200;
        private const long SetupNanoseconds = 100_000;
        private const long LowLimitNanoseconds = 2_000_000;
        private const long ShutdownNanoseconds = 8_000_000;

        private readonly IEmulatorClock _clock;
        private StringFault _strings;
        private bool _flagged;
        private long _enabledAt;
        private long _wokeAt;

        // The waveform before the latest change. A steady level has no period, and began at _since.
        private long _since = -ShutdownNanoseconds;
        private long _period;
        private long _high;
        private bool _wasSteadyLow = true;

        /// <summary>Initializes a new instance of the <see cref="Cat4106Emulator"/> class, shut down.</summary>
        /// <param name="clock">The time.</param>
        public Cat4106Emulator(IEmulatorClock clock)
        {
            _clock = clock;
            Enable = new Wire(clock, idlesHigh: false);
            Enable.Changed += OnEnable;
        }

        /// <summary>Gets EN/PWM, which has a pull-down.</summary>
        public Wire Enable { get; }

        /// <summary>Gets the limits that were broken.</summary>
        public ViolationLog Violations { get; } = new("CAT4106");

        /// <summary>Gets the share of the time that the sound strings are lit, 0 to 1.</summary>
        public double Brightness => Enable.HighShare;

        /// <summary>Gets a value indicating whether EN/PWM has been low for 8 ms.</summary>
        public bool IsShutDown => _wasSteadyLow && _clock.NowNanoseconds - _since >= ShutdownNanoseconds;

        /// <summary>Gets how often it has come out of shutdown, and so checked its strings.</summary>
        public int EnableCount { get; private set; }

        /// <summary>Gets a value indicating whether it pulls FAULT low.</summary>
        public bool IsFaultFlagged =>
            !IsShutDown && _clock.NowNanoseconds - _enabledAt >= SetupNanoseconds && (_flagged || _strings == StringFault.Open);

        /// <summary>Gets or sets the state of its strings. A short is seen only at enable; a flag lasts until shutdown.</summary>
        public StringFault Strings
        {
            get => _strings;
            set
            {
                _flagged |= IsFaultFlagged;
                _strings = value;
            }
        }

        /// <summary>Takes the supply away and restores it.</summary>
        public void PowerCycle()
        {
            _since = _clock.NowNanoseconds - ShutdownNanoseconds;
            _period = 0;
            _wasSteadyLow = true;
            if (!Enable.IsSteadyLow)
            {
                OnEnable();
            }
        }

        private void OnEnable()
        {
            long now = _clock.NowNanoseconds;
            long lowFor = LowTimeBefore(now);
            if (Enable.IsSteadyLow)
            {
                if (_period == 0)
                {
                    CheckHigh(now - _since, now);
                }
            }
            else
            {
                Rise(now, lowFor);
            }

            _since = Enable.IsSteadyLow ? now - lowFor : now;
            _period = Enable.PeriodNanoseconds;
            _high = Enable.HighNanoseconds;
            _wasSteadyLow = Enable.IsSteadyLow;
        }

        private long LowTimeBefore(long now)
        {
            if (_period == 0 || now == _since)
            {
                return _wasSteadyLow ? now - _since : 0;
            }

            long phase = ((now - _since - 1) % _period) + 1;
            return phase > _high ? phase - _high : 0;
        }

        private void Rise(long now, long lowFor)
        {
            if (_wasSteadyLow && lowFor < PulseNanoseconds)
            {
                Violations.Add("EN/PWM is low for " + lowFor + " ns, under 0.2 us");
            }

            if (lowFor > LowLimitNanoseconds)
            {
                _wokeAt = now;
            }

            if (lowFor >= ShutdownNanoseconds)
            {
                EnableCount++;
                _enabledAt = now;
                _flagged = _strings == StringFault.Shorted;
            }

            if (Enable.FrequencyHz == 0)
            {
                return;
            }

            long low = Enable.PeriodNanoseconds - Enable.HighNanoseconds;
            if (low is < PulseNanoseconds or > LowLimitNanoseconds)
            {
                Violations.Add("EN/PWM is low for " + low + " ns a period, outside 0.2 us to 2 ms");
            }

            CheckHigh(Enable.HighNanoseconds, now + Enable.HighNanoseconds);
        }

        private void CheckHigh(long width, long fallsAt)
        {
            if (fallsAt - _wokeAt < SetupNanoseconds)
            {
                Violations.Add("the first EN/PWM pulse out of shutdown lasts " + (fallsAt - _wokeAt) + " ns, under 100 us");
            }
            else if (width < PulseNanoseconds)
            {
                Violations.Add("EN/PWM is high for " + width + " ns, under 0.2 us");
            }
        }
    }
}
