using LedController.Drivers;

namespace LedController.PcTests.Drivers;

/// <summary>An ESP32 PWM timer, with the frequency error of its clock divider, which the emulators leave out.</summary>
internal sealed class LedcModel : IPwmOutput
{
    private readonly double _countNs;

    public LedcModel(int frequencyHz, int maxBits)
    {
        FrequencyHz = frequencyHz;
        PeriodCounts = 1 << maxBits;
        while (Divider < 257)
        {
            PeriodCounts /= 2;
        }

        _countNs = 12.5 * Math.Round(Divider, MidpointRounding.AwayFromZero) / 256;
    }

    public int FrequencyHz { get; }

    public int PeriodCounts { get; }

    public double HighShare => (double)HighCounts / PeriodCounts;

    public double HighNs => HighCounts * _countNs;

    public double LowNs => (PeriodCounts - HighCounts) * _countNs;

    /// <summary>Gets the high time of the latest write that followed a steady low.</summary>
    public double FirstHighNs { get; private set; }

    private long HighCounts { get; set; }

    private double Divider => 80e6 * 256 / FrequencyHz / PeriodCounts;

    public void Write(int duty)
    {
        bool wasLow = HighCounts == 0;
        HighCounts = (long)duty * PeriodCounts / 10000;
        FirstHighNs = wasLow ? HighNs : FirstHighNs;
    }

    public void Dispose()
    {
    }
}
