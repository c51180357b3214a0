using System;

namespace LedController.Drivers
{
    /// <summary>An active-high PWM output at a fixed frequency. The pin is not driven before the first write.</summary>
    public interface IPwmOutput : IDisposable
    {
        /// <summary>Gets the frequency.</summary>
        int FrequencyHz { get; }

        /// <summary>Gets the timer counts in one period. The high time is rounded down to a whole count.</summary>
        int PeriodCounts { get; }

        /// <summary>Sets the share of each period that is high, from the next period on.</summary>
        /// <param name="duty">Ten-thousandths: 0 is a steady low and 10000 a steady high.</param>
        void Write(int duty);
    }
}
