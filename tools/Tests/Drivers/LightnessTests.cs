using LedController.Drivers;

namespace LedController.PcTests.Drivers;

public class LightnessTests
{
    [Fact]
    public void EveryLevelRoundTripsAndFollowsTheCurve()
    {
        for (int level = 0; level <= 10000; level++)
        {
            int lightness = Lightness.FromLevel(level);
            Assert.Equal(level, Lightness.ToLevel(lightness));
            Assert.Equal(1000 * Cie.Lightness(level / 10000.0), lightness, 1.0);
        }

        Assert.Equal(100000, Lightness.FromLevel(10000));
    }

    [Fact]
    public void LevelRisesWithLightnessAndSkipsNone()
    {
        for (int lightness = 1; lightness <= 100000; lightness++)
        {
            Assert.InRange(Lightness.ToLevel(lightness) - Lightness.ToLevel(lightness - 1), 0, 1);
        }
    }

    [Fact]
    public void ValuesOffTheScaleAreRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Lightness.ToLevel(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Lightness.ToLevel(100001));
        Assert.Throws<ArgumentOutOfRangeException>(() => Lightness.FromLevel(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Lightness.FromLevel(10001));
    }
}
