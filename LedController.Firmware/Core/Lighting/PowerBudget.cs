using LedController.Drivers;

namespace LedController.Core
{
    /// <summary>
    /// Estimates the average LED current and scales the three PWM dimmers by one factor to stay under a limit.
    /// CAT9532 LEDs are counted first and never scaled, since that would take the engines from their levels.
    /// </summary>
    public sealed class PowerBudget
    {
        private long _chainLedUa;
        private long _cat9532LedUa;
        private long _cat4106Ua;
        private long _cat32Ua;

        /// <summary>Gets the limit, or 0 if there is none.</summary>
        public long LimitUa { get; private set; }

        /// <summary>Gets the factor of the last frame, in ten-thousandths.</summary>
        public int Scale { get; private set; } = Level.Max;

        public bool CountsCat9532 => _cat9532LedUa > 0;

        public void Configure(Settings settings)
        {
            _chainLedUa = ToMicroamps(Cat4016Design.LedMilliamps(settings[Key.Cat4016Rset]));
            _cat4106Ua = ToMicroamps(Cat4106Design.LedMilliamps(settings[Key.Cat4106Rset])) * settings[Key.Cat4106Strings];
            _cat32Ua = ToMicroamps(Cat32Design.LedMilliamps(settings[Key.Cat32Rset]));
            _cat9532LedUa = settings[Key.Cat9532Current] * 1000L;
            LimitUa = settings[Key.PowerBudget] < 0 ? 0 : settings[Key.PowerBudget] * 1000L;
            Scale = Level.Max;
        }

        /// <summary>Returns the current for the sums of the levels on each kind of chip, rounded up.</summary>
        public long EstimateUa(long chainLevels, long cat9532Levels, int cat4106Level, int cat32Level) =>
            ((chainLevels * _chainLedUa) + (cat9532Levels * _cat9532LedUa) + (cat4106Level * _cat4106Ua) + (cat32Level * _cat32Ua)
                + Level.Max - 1) / Level.Max;

        /// <summary>Works out <see cref="Scale"/> for what is asked.</summary>
        public int Fit(long chainLevels, long cat9532Levels, int cat4106Level, int cat32Level)
        {
            long wantedUa = EstimateUa(chainLevels, 0, cat4106Level, cat32Level);
            long leftUa = LimitUa - EstimateUa(0, cat9532Levels, 0, 0);
            Scale = wantedUa <= leftUa ? Level.Max : leftUa <= 0 ? 0 : (int)(leftUa * Level.Max / wantedUa);
            return Scale;
        }

        private static long ToMicroamps(double milliamps) => (long)((milliamps * 1000) + 0.5);
    }
}
