using LedController.Drivers;
using LedController.Emulators;

namespace LedController.PcTests.Drivers;

/// <summary>Every level, at the timer resolutions of the classic ESP32 (19 bits) and of the S3 and C3 (13).</summary>
public class DimmingSweepTests
{
    [Theory]
    [InlineData(19, 200)]
    [InlineData(19, 1000)]
    [InlineData(13, 200)]
    [InlineData(13, 100000)]
    public void Cat4106WaveformIsLegalAtEveryFrequency(int bits, int pulseNs)
    {
        for (int frequencyHz = 500; frequencyHz <= 2000; frequencyHz++)
        {
            // Limits bind only at the ends of the scale, so the middle is swept at every 50th frequency.
            using LedcModel pwm = new(frequencyHz, bits);
            using Cat4106 light = new(pwm, null, new ManualClock()) { MinimumPulseNanoseconds = pulseNs };
            double previous = 0;
            for (int level = 1; level <= 10000; level += frequencyHz % 50 == 0 || level is < 60 or > 9900 ? 1 : 83)
            {
                light.Level = level;
                light.Flush();
                bool legal = pwm.FirstHighNs >= 100_000 && pwm.HighNs >= pulseNs && pwm.LowNs is 0 or (>= 200 and <= 2_000_000);
                bool faithful = pwm.HighShare >= previous && Math.Abs((pwm.HighShare * 10000) - light.ActualLevel) <= 0.5
                    && (Math.Abs(light.ActualLevel - level) <= 3 || pwm.HighNs < (Math.Max(pulseNs, 4000) * 1.005) + 450);
                if (!legal || !faithful)
                {
                    Assert.Fail($"{frequencyHz} Hz, level {level}: high {pwm.HighNs} ns, low {pwm.LowNs} ns, first {pwm.FirstHighNs} ns");
                }

                previous = pwm.HighShare;
            }

            Assert.Equal(1, previous);
        }
    }

    [Theory]
    [InlineData(500, 131072)]
    [InlineData(500, 8192)]
    [InlineData(1215, 65536)]
    [InlineData(2000, 32768)]
    [InlineData(2000, 8192)]
    public void Cat4106TransitionsAreLegalHoweverFastTheyCome(int frequencyHz, int counts)
    {
        Random random = new(frequencyHz + counts);
        ManualClock clock = new();
        Cat4106Emulator chip = new(clock);
        using Cat4106 light = new(new EmulatedPwm(chip.Enable, clock, frequencyHz, counts), new EmulatedFaultPin(chip), clock) { MinimumPulseNanoseconds = 200 };
        long fellAt = -8_000_000;
        chip.Enable.Changed += () =>
        {
            Assert.True(fellAt == long.MaxValue || chip.Enable.IsSteadyLow || clock.NowNanoseconds - fellAt >= 8_000_000, "a dark spell ended before shutdown was certain");
            fellAt = chip.Enable.IsSteadyLow ? clock.NowNanoseconds : long.MaxValue;
        };
        for (int step = 0; step < 20000; step++)
        {
            light.Level = random.GetItems([0, 1, 9999, 10000, random.Next(2500), random.Next(10001)], 1)[0];
            light.Flush();
            if (random.Next(50) == 0)
            {
                light.BeginDiagnosis();
            }

            light.ContinueDiagnosis();
            Assert.Equal(Cat4106Fault.None, light.PollFault());
            clock.DelayMicroseconds(random.Next(random.Next(2) == 0 ? 300 : 12000));
        }

        Assert.Equal(string.Empty, chip.Violations.ToString());
        Assert.True(chip.EnableCount > 1000);
    }

    [Theory]
    [InlineData(200, 19)]
    [InlineData(200, 13)]
    [InlineData(4000, 19)]
    [InlineData(4000, 13)]
    [InlineData(50000, 13)]
    public void Cat4016BrightnessAboveZeroIsNeverDark(int frequencyHz, int bits)
    {
        ManualClock clock = new();
        Cat4016Emulator chain = new(clock, 1);
        using LedcModel blank = new(frequencyHz, bits);
        using Cat4016 leds = new(new EmulatedSpi(chain, clock), new EmulatedPin(chain.Latch, clock), blank, 1, clock);
        double previous = 0;
        for (int brightness = 0; brightness <= 10000; brightness++)
        {
            leds.Brightness = brightness;
            leds.Flush();
            Assert.True(brightness == 0 ? blank.LowNs == 0 : blank.LowNs >= 1000);
            Assert.InRange(1 - blank.HighShare, previous, 1);
            Assert.Equal((1 - blank.HighShare) * 10000, leds.ActualBrightness, 0.5);
            Assert.True(Math.Abs(leds.ActualBrightness - brightness) <= 10 || blank.LowNs < 1700);
            previous = 1 - blank.HighShare;
        }

        Assert.Equal(1, previous);
    }

    [Theory]
    [InlineData(5000, 8192)]
    [InlineData(20000, 2048)]
    [InlineData(40000, 1024)]
    public void Cat32LevelAboveZeroIsNeverDark(int frequencyHz, int counts)
    {
        foreach ((Cat32Circuit circuit, int minimum) in new[] { (Cat32Circuit.ShutdownPwm, 0), (Cat32Circuit.RsetPwm, 0), (Cat32Circuit.FilteredPwm, 2500), (Cat32Circuit.FilteredPwm, 9999) })
        {
            ManualClock clock = new();
            Cat32Emulator chip = new(clock, circuit, minimum / 10000.0);
            using Cat32 light = circuit == Cat32Circuit.ShutdownPwm
                ? Cat32.WithShutdownPwm(new EmulatedPwm(chip.Shutdown, clock, frequencyHz, counts))
                : Cat32.WithFilteredPwm(new EmulatedPin(chip.Shutdown, clock), new EmulatedPwm(chip.Control, clock, frequencyHz, counts), minimum);
            double previous = double.Epsilon;
            for (int level = 1; level <= 10000; level++)
            {
                light.Level = level;
                light.Flush();
                clock.AdvanceMilliseconds(1);
                Assert.InRange(chip.Brightness, previous, 1);
                Assert.Equal(chip.Brightness * 10000, light.ActualLevel, 1.0);
                Assert.Equal(Math.Max(level, minimum), light.ActualLevel, 1.5 + (10000.0 / counts));
                Assert.NotEqual(0, light.ActualLevel);
                previous = chip.Brightness;
            }

            Assert.Equal(string.Empty, chip.Violations.ToString());
        }
    }
}
