namespace LedController.Drivers
{
    /// <summary>
    /// One of the CAT9532's two PWM engines, packed in an int because a struct would allocate:
    /// PSC in bits 31-24, PWM in bits 23-16, and in bits 15-0 the LEDs that follow it. PSC 0 dims; any other blinks.
    /// </summary>
    internal static class Engine
    {
        public const int Leds = 0xFFFF;
        public const int Pwm = 0xFF << 16;
        public const int Prescaler = 0xFF << 24;
        public const int Setting = Prescaler | Pwm;

        // Tables 8 and 9.
        public const int PowerOn = 0x80 << 16;
        public const int ClockHz = 152;
        public const int Steps = 256;

        /// <summary>Finds the PWM value nearest to a level above zero: at least 1, and 256 for fully on.</summary>
        public static int PwmFor(int level) => level < Level.Max / Steps ? 1 : ((level * Steps) + (Level.Max / 2)) / Level.Max;

        /// <summary>Finds the setting nearest to a blink, or 0 if the prescaler cannot count that long.</summary>
        public static int SettingFor(int periodMs, int duty)
        {
            if (periodMs > Cat9532.MaxHardwareBlinkPeriodMs)
            {
                return 0;
            }

            int pwm = PwmFor(duty);
            return (((periodMs * ClockHz) - 500) / 1000 << 24) | ((pwm == Steps ? Steps - 1 : pwm) << 16);
        }

        public static int LevelOf(int engine) => ((((engine >> 16) & 0xFF) * Level.Max) + (Steps / 2)) / Steps;

        public static int BlinkPeriodMsOf(int engine) =>
            (engine & Prescaler) == 0 ? 0 : (((((engine >> 24) & 0xFF) + 1) * 1000) + (ClockHz / 2)) / ClockHz;

        public static bool IsBlinking(int engine) => (engine & Prescaler) != 0 && (engine & Leds) != 0;
    }
}
