using LedController.Drivers;

namespace LedController.PcTests.Drivers;

/// <summary>A bound that is stated in decimals holds exactly, and rounding to a standard resistor never crosses one.</summary>
public class DesignBoundTests
{
    private const double Exact = 1e-6;

    [Fact]
    public void BoundsThatDependOnAnotherValueHoldExactly()
    {
        for (int hundredths = 100; hundredths <= 550; hundredths++)
        {
            double supply = hundredths / 100.0;
            Assert.Equal(5, Cat9532Design.SeriesOhms(supply, (hundredths - 10) / 100.0, 20), Exact);
            Assert.Equal(0.4, Cat4016Design.PinVolts(supply, (hundredths - 40) / 100.0, 20, 0), Exact);
            Assert.Throws<ArgumentOutOfRangeException>(() => Cat9532Design.SeriesOhms(supply, supply - 0.099, 20));
            Assert.Throws<ArgumentOutOfRangeException>(() => Cat4016Design.PinVolts(supply, supply - 0.399, 20, 0));
        }

        for (int tenths = 50; tenths <= 400; tenths++)
        {
            Assert.Equal(225 * 3200 / 0.1, Cat32Design.RadjOhms(3.3, tenths / 10.0, (tenths - 1) / 10.0), 0.01);
        }
    }

    [Fact]
    public void AResistorThatGivesJustTheLimitIsAllowed()
    {
        // 2.5 V over 100 ohms is the CAT9532's 25 mA, whichever two voltages leave it.
        for (int hundredths = 250; hundredths <= 550; hundredths++)
        {
            Assert.Equal(100, Cat9532Design.StandardSeriesOhms(hundredths / 100.0, (hundredths - 250) / 100.0, 25));
        }
    }

    [Fact]
    public void StandardDividersStayWithinTheCat4106sRanges()
    {
        for (double lower = 12000; lower < 1_000_000; lower *= 1.01)
        {
            Assert.InRange(Cat4106Design.ThresholdVolts(Cat4106Design.StandardThresholdOhms(36, lower), lower), 34.9, 36 + Exact);
            Assert.InRange(Cat4106Design.ChannelVolts(Cat4106Design.StandardChannelOhms(0.5, lower), lower), 0.5 - Exact, 0.51);
            Assert.InRange(Cat4106Design.ChannelVolts(Cat4106Design.StandardChannelOhms(5, lower), lower), 4.85, 5 + Exact);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(20)]
    [InlineData(100)]
    public void StandardSeriesResistorKeepsALitCat4016PinWithinTable2(double milliamps)
    {
        for (int hundredths = 0; hundredths <= 510; hundredths++)
        {
            double led = hundredths / 100.0;
            double ohms = Cat4016Design.StandardSeriesOhms(5.5, led, milliamps);
            Assert.InRange(5.5 - led - (ohms * milliamps / 1000), 0.4 - Exact, 1.1 + Exact);
        }
    }
}
