using System.Reflection;
using LedController.Drivers;
using LedController.Emulators;

namespace LedController.PcTests.Drivers;

public class Cat9532FitTests
{
    private static readonly double[] StepLightness = [.. Enumerable.Range(0, 257).Select(step => Cie.Lightness(step / 256.0))];

    [Theory]
    [InlineData(1, 10000)]
    [InlineData(1, 200)]
    [InlineData(1, 1500)]
    [InlineData(4800, 5200)]
    [InlineData(7000, 10000)]
    [InlineData(9800, 10000)]
    public void FitIsAsGoodAsBruteForce(int least, int greatest)
    {
        Random random = new(least + greatest);
        int fitted = 0;
        ManualClock clock = new();
        Cat9532Emulator chip = new(clock);
        using Cat9532 leds = new(new EmulatedI2c(chip, clock), clock);
        for (int run = 0; run < 60; run++)
        {
            int[] palette = [0, .. Enumerable.Range(0, random.Next(3, 30)).Select(_ => random.Next(least, greatest + 1))];
            int[] levels = random.GetItems(palette, 16);
            leds.SetFrame(levels);
            leds.Flush();
            if (!leds.IsApproximate)
            {
                continue;
            }

            fitted++;
            double error = 0;
            for (int led = 0; led < 16; led++)
            {
                Assert.Equal(levels[led] > 0, chip.GetDuty(led) > 0);
                error += Math.Pow(Cie.Lightness(levels[led] / 10000.0) - Cie.Lightness(chip.GetDuty(led)), 2);
            }

            // The driver rounds both lightnesses to 0.01, which can move an LED's error by that much in either plan.
            double best = LeastError([.. levels.Where(level => level > 0).Select(level => Cie.Lightness(level / 10000.0))]);
            Assert.True(Math.Sqrt(error / 16) <= Math.Sqrt(best / 16) + 0.01, $"{string.Join(' ', levels)}: error {error}, best {best}");
        }

        Assert.InRange(fitted, 30, 60);
    }

    [Theory]
    [InlineData(1, 10000)]
    [InlineData(1, 300)]
    [InlineData(9800, 9900)]
    public void FitOwesNothingToEarlierFramesAndKeepsEqualLevelsEqual(int least, int greatest)
    {
        Random random = new(least);
        ManualClock clock = new();
        using Cat9532 used = new(new EmulatedI2c(new Cat9532Emulator(clock), clock), clock);
        for (int run = 0; run < 2000; run++)
        {
            int[] levels = random.GetItems([.. Enumerable.Range(0, random.Next(3, 30)).Select(_ => random.Next(least, greatest + 1))], 16);
            using Cat9532 fresh = new(new EmulatedI2c(new Cat9532Emulator(clock), clock), clock);
            used.SetFrame(levels);
            fresh.SetFrame(levels);
            int[] actual = [.. Enumerable.Range(0, 16).Select(used.GetActualLevel)];
            Assert.Equal(Enumerable.Range(0, 16).Select(fresh.GetActualLevel), actual);
            Assert.Equal(levels.Distinct().Count(), levels.Zip(actual).Distinct().Count());
        }
    }

    [Fact]
    public void TabulatedLightnessIsTheCieCurve()
    {
        Type fit = typeof(Cat9532).Assembly.GetType("LedController.Drivers.LevelFit", throwOnError: true)!;
        short[] table = (short[])fit.GetField("PwmLightness", BindingFlags.NonPublic | BindingFlags.Static)!.GetValue(null)!;
        Assert.Equal(StepLightness[..256].Select(lightness => (short)Math.Round(100 * lightness)), table);
    }

    // Every pair of PWM values, with each LED on whichever of the two, or fully on, is nearest.
    private static double LeastError(double[] wanted)
    {
        double best = double.MaxValue;
        for (int first = 1; first < 256; first++)
        {
            for (int second = first; second < 256; second++)
            {
                double error = 0;
                for (int i = 0; i < wanted.Length && error < best; i++)
                {
                    double off = Math.Min(100 - wanted[i], Math.Min(Math.Abs(wanted[i] - StepLightness[first]), Math.Abs(wanted[i] - StepLightness[second])));
                    error += off * off;
                }

                best = Math.Min(best, error);
            }
        }

        return best;
    }
}
