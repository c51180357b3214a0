using LedController.Emulators;
using nanoFramework.TestFramework;

namespace LedController.Tests
{
    [TestClass]
    public class Cat4106EmulatorTests
    {
        [TestMethod]
        public void ChecksPulsesOnceAwake()
        {
            Check(1000, 2, "");
            Check(1000, 1, "high for 100 ns");
            Check(1000, 9998, "");
            Check(1000, 9999, "low for 100 ns");
            Check(250, 5000, "");
            Check(250, 4999, "low for 2000400 ns");

            static void Check(int frequencyHz, int duty, string expected)
            {
                ManualClock clock = new();
                Cat4106Emulator chip = new(clock);
                EmulatedPwm pwm = new(chip.Enable, clock, frequencyHz, 10000);
                pwm.Write(10000);
                pwm.Write(duty);
                clock.AdvanceMilliseconds(10);
                ViolationAssert.Is(expected, chip.Violations);
            }
        }

        [TestMethod]
        public void WantsALongPulseAfterMoreThanTwoMillisecondsLow()
        {
            Check(8, 1000, "");
            Check(8, 999, "first EN/PWM pulse");
            Check(2, 999, "first EN/PWM pulse");
            Check(1, 10, "");

            static void Check(int darkPeriods, int duty, string expected)
            {
                ManualClock clock = new();
                Cat4106Emulator chip = new(clock);
                EmulatedPwm pwm = new(chip.Enable, clock, 1000, 10000);
                pwm.Write(5000);
                pwm.Write(0);
                clock.AdvanceMilliseconds(darkPeriods);
                pwm.Write(duty);
                clock.AdvanceMilliseconds(1);
                ViolationAssert.Is(expected, chip.Violations);
            }
        }

        [TestMethod]
        public void SeesAShortOnlyAtEnable()
        {
            ManualClock clock = new();
            Cat4106Emulator chip = new(clock);
            Restart(chip, clock, 8000);
            chip.Strings = StringFault.Shorted;
            Assert.IsFalse(chip.IsFaultFlagged, "running");
            Restart(chip, clock, 7999);
            Assert.IsFalse(chip.IsFaultFlagged, "no sure shutdown");
            Restart(chip, clock, 8000);
            Assert.IsTrue(chip.IsFaultFlagged, "enabled");
        }

        [TestMethod]
        public void KeepsAnOpenFlaggedUntilShutdown()
        {
            ManualClock clock = new();
            Cat4106Emulator chip = new(clock) { Strings = StringFault.Open };
            Assert.IsFalse(chip.IsFaultFlagged, "shut down");
            Restart(chip, clock, 8000);
            chip.Strings = StringFault.None;
            Restart(chip, clock, 7999);
            Assert.IsFalse(new EmulatedFaultPin(chip).Read(), "mended");
            Restart(chip, clock, 8000);
            Assert.IsFalse(chip.IsFaultFlagged, "enabled again");
        }

        private static void Restart(Cat4106Emulator chip, ManualClock clock, int lowMicroseconds)
        {
            chip.Enable.Drive(false);
            clock.DelayMicroseconds(lowMicroseconds);
            chip.Enable.Drive(true);
            clock.DelayMicroseconds(100);
        }
    }
}
