namespace LedController.Emulators
{
    /// <summary>A chip's logic input: a steady level, or a PWM waveform whose periods begin high.</summary>
    public sealed class Wire
    {
        private readonly IEmulatorClock _clock;

        /// <summary>Initializes a new instance of the <see cref="Wire"/> class.</summary>
        /// <param name="clock">The time.</param>
        /// <param name="idlesHigh">The level that its pull resistor gives until it is driven.</param>
        public Wire(IEmulatorClock clock, bool idlesHigh)
        {
            _clock = clock;
            HighShare = idlesHigh ? 1 : 0;
        }

        /// <summary>Raised after each change of the level or waveform.</summary>
        public event ChangeHandler? Changed;

        /// <summary>Gets the share of the time that it is high, 0 to 1.</summary>
        public double HighShare { get; private set; }

        /// <summary>Gets the PWM frequency, or 0 for a steady level.</summary>
        public int FrequencyHz { get; private set; }

        /// <summary>Gets the PWM period, or 0 for a steady level.</summary>
        public long PeriodNanoseconds => FrequencyHz == 0 ? 0 : 1_000_000_000L / FrequencyHz;

        /// <summary>Gets the high time of each PWM period, or 0 for a steady level.</summary>
        public long HighNanoseconds => FrequencyHz == 0 ? 0 : (long)((HighShare * 1e9 / FrequencyHz) + 0.001);

        /// <summary>Gets a value indicating whether it is low all the time.</summary>
        public bool IsSteadyLow => HighShare == 0;

        /// <summary>Gets when the present level or waveform began.</summary>
        public long SinceNanoseconds { get; private set; }

        /// <summary>Sets a steady level.</summary>
        /// <param name="high">The level.</param>
        public void Drive(bool high) => Drive(0, high ? 1 : 0);

        /// <summary>Starts the first period of a waveform.</summary>
        /// <param name="frequencyHz">The frequency.</param>
        /// <param name="highShare">The share of each period that is high; 0 and 1 are steady levels.</param>
        public void Drive(int frequencyHz, double highShare)
        {
            bool steady = highShare is <= 0 or >= 1;
            if (steady && highShare == HighShare)
            {
                return;
            }

            FrequencyHz = steady ? 0 : frequencyHz;
            HighShare = highShare;
            SinceNanoseconds = _clock.NowNanoseconds;
            Changed?.Invoke();
        }
    }
}
