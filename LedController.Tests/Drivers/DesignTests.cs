using LedController.Drivers;
using nanoFramework.TestFramework;

namespace LedController.Tests.Drivers
{
    [TestClass]
    public class DesignTests
    {
        private const double Exact = 1e-6;

        [TestMethod]
        public void Cat4016CurrentsMatchTable3()
        {
            Check(20, 3000, 3010);
            Check(40, 1500, 1500);
            Check(80, 750, 750);

            static void Check(int milliamps, int ohms, int e96Ohms)
            {
                Expect.Near(ohms, Cat4016Design.RsetOhms(milliamps), Exact);
                Expect.Near(milliamps, Cat4016Design.LedMilliamps(ohms), Exact);
                Expect.Near(e96Ohms, Cat4016Design.StandardRsetOhms(milliamps), 0);
            }
        }

        [TestMethod]
        public void Cat4016SeriesResistorLeavesOneVoltOnThePin()
        {
            // A 2 V LED on 5 V leaves 3 V, past Table 1's 2.5 V. At 20 mA, 100 ohms take 2 V of that.
            Expect.Near(3, Cat4016Design.PinVolts(5, 2, 20, 0), Exact);
            Expect.Near(100, Cat4016Design.SeriesOhms(5, 2, 20), Exact);
            Expect.Near(1, Cat4016Design.PinVolts(5, 2, 20, 100), Exact);
            Expect.Near(0.04, Cat4016Design.ResistorWatts(20, 100), Exact);
            Expect.Near(0.32, Cat4016Design.ChipWatts(1, 20), Exact);
            Expect.Near(49.9, Cat4016Design.StandardSeriesOhms(5, 3, 20), Exact);
            Expect.Near(0, Cat4016Design.StandardSeriesOhms(3.3, 2.5, 20), 0);
            Expect.Near(0, Cat4016Design.PinVolts(5, 2, 20, 1000), 0);
            Expect.Refused("0.4 V under the supply", () => Cat4016Design.SeriesOhms(3.3, 3, 20));
            Expect.Refused("5.5 V", () => Cat4016Design.SeriesOhms(12, 2, 20));
        }

        [TestMethod]
        public void LimitsThatADatasheetAdvisesAreChecked()
        {
            // CTRL gives 0.3 V / R3, and should give 25 uA at most.
            Expect.Refused("25 uA", () => Cat4106Design.ChannelOhms(0.6, 1000));
            Expect.Refused("25 uA", () => Cat4106Design.ChannelOhms(0.6, 11999));
            Expect.Near(12000, Cat4106Design.ChannelOhms(0.6, 12000), Exact);
            Expect.Near(9, Cat4106Design.GreatestInductorVolts(18), Exact);

            // 225 x 0.1 V / 45 kilohms is 0.5 mA.
            Expect.Near(20.5, Cat32Design.PeakMilliamps(45000, 20), Exact);
        }

        [TestMethod]
        public void Cat4106RsetMatchesTable6()
        {
            Check(10, 12400);
            Check(20, 6190);
            Check(30, 4120);
            Check(50, 2490);
            Check(100, 1240);

            static void Check(int milliamps, int ohms)
            {
                Expect.Near(ohms, Cat4106Design.StandardRsetOhms(milliamps), 0);
                Expect.Near(milliamps, Cat4106Design.LedMilliamps(ohms), milliamps / 100.0);
            }
        }

        [TestMethod]
        public void Cat4106LastRowOfTable6IsE24()
        {
            Expect.Near(820, StandardResistor.NearestE24(Cat4106Design.RsetOhms(150)), 0);
            Expect.Near(825, Cat4106Design.StandardRsetOhms(150), 0);
        }

        [TestMethod]
        public void StandardResistorNeverPassesTheCurrentLimit()
        {
            // The nearest values, 698 and 118 ohms, would give 177 and 25.1 mA.
            Expect.Near(715, Cat4106Design.StandardRsetOhms(175), 0);
            Expect.Near(121, Cat9532Design.StandardSeriesOhms(5, 2.04, 25), 0);
        }

        [TestMethod]
        public void Cat4106ThresholdsMatchTheSixLedExamples()
        {
            Check(18, 280000);
            Check(24, 380000);

            static void Check(int volts, int ohms)
            {
                Expect.Near(ohms, Cat4106Design.ThresholdOhms(volts), Exact);
                Expect.Near(volts, Cat4106Design.ThresholdVolts(ohms / 2.0, 10000), Exact);
            }
        }

        [TestMethod]
        public void Cat4106ChannelDividerOfEqualResistorsGivesTwiceTheReference()
        {
            Expect.Near(20000, Cat4106Design.ChannelOhms(0.6), Exact);
            Expect.Near(0.9, Cat4106Design.ChannelVolts(40000), Exact);
            Expect.Near(24.6, Cat4106Design.OutputVolts(24, 0.6), Exact);
            Expect.Near(5, Cat4106Design.SupplyMilliamps(1200), Exact);
        }

        [TestMethod]
        public void Cat4106PowerIsLimitedToSixWatts()
        {
            Expect.Near(6, Cat4106Design.LedWatts(30, 50), Exact);
            Expect.Near(62.5, Cat4106Design.GreatestMilliamps(24), Exact);
            Expect.Near(175, Cat4106Design.GreatestMilliamps(24, 1), Exact);
        }

        [TestMethod]
        public void Cat32RsetMatchesTable4()
        {
            Check(40, 562);
            Check(30, 750);
            Check(25, 909);
            Check(20, 1130);
            Check(15, 1500);
            Check(10, 2260);
            Check(5, 4530);

            static void Check(int milliamps, int ohms)
            {
                Expect.Near(ohms, Cat32Design.StandardRsetOhms(milliamps), 0);
                Expect.Near(milliamps, Cat32Design.LedMilliamps(ohms), milliamps / 100.0);
            }
        }

        [TestMethod]
        public void Cat32DimmingResistorsFollowTheirFormulas()
        {
            Expect.Near(31500, Cat32Design.RpwmOhms(1500, 3.3), Exact);
            Expect.Near(0.15, Cat32Design.RsetPinVolts(31500, 1500, 3.3), Exact);
            Expect.Near(4500, Cat32Design.RminOhms(5), Exact);
            Expect.Near(1500, Cat32Design.RincrOhms(15), Exact);
            Expect.Near(10, Cat32Design.StepMilliamps(2250), Exact);
            Expect.Near(48000, Cat32Design.RadjOhms(3.3, 20, 5), Exact);
            Expect.Near(5, Cat32Design.DimmedMilliamps(48000, 3.3, 20), Exact);
            Expect.Near(0, Cat32Design.DimmedMilliamps(10000, 3.3, 20), 0);
        }

        [TestMethod]
        public void Cat9532RegistersMatchTheProgrammingExample()
        {
            Expect.Near(0, Cat9532Design.Prescaler(1000.0 / 152), 0);
            Expect.Near(75, Cat9532Design.Prescaler(500), 0);
            Expect.Near(255, Cat9532Design.Prescaler(1687), 0);
            Expect.Near(77, Cat9532Design.Pwm(30), 0);
            Expect.Near(255, Cat9532Design.Pwm(100), 0);
            Expect.Near(0.593, 1000 / Cat9532Design.PeriodMs(255), 0.001);
            Expect.Near(99.6, Cat9532Design.DutyPercent(255), 0.05);
            Expect.Near(130, Cat9532Design.SeriesOhms(3.3, 2, 10), Exact);
            Expect.Near(20, Cat9532Design.LedMilliamps(5, 2, 150), Exact);
        }

        [TestMethod]
        public void ValuesOutsideAChipsRangeAreRefused()
        {
            Expect.Refused("2 to 100 mA", () => Cat4016Design.RsetOhms(100.1));
            Expect.Refused("2 to 100 mA", () => Cat4016Design.RsetOhms(double.NaN));
            Expect.Refused("600 to", () => Cat4016Design.LedMilliamps(0));
            Expect.Refused("10 to 175 mA", () => Cat4106Design.RsetOhms(9.9));
            Expect.Refused("36 V", () => Cat4106Design.ThresholdOhms(37));
            Expect.Refused("1 to 4", () => Cat4106Design.LedWatts(10, 10, 5));
            Expect.Refused("5 to 40 mA", () => Cat32Design.RsetOhms(41));
            Expect.Refused("under the full", () => Cat32Design.RadjOhms(3.3, 20, 20));
            Expect.Refused("25 mA", () => Cat9532Design.SeriesOhms(5, 2, 26));
            Expect.Refused("under the supply", () => Cat9532Design.SeriesOhms(3.3, 3.3, 5));
            Expect.Refused("1 ohm", () => StandardResistor.NearestE96(double.PositiveInfinity));
        }

        // CIE 1931: L* = 8, 50 and 76.069 are 0.886%, 18.42% and 50% of full luminance.
        [TestMethod]
        public void LightnessFollowsTheCieCurve()
        {
            Check(0, 0);
            Check(8000, 89);
            Check(50000, 1842);
            Check(76069, 5000);
            Check(100000, 10000);

            static void Check(int lightness, int level)
            {
                Assert.AreEqual(level, Lightness.ToLevel(lightness));
                Expect.Near(lightness, Lightness.FromLevel(level), level < 100 ? 45 : 3);
            }
        }
    }
}
