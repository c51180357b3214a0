using LedController.Drivers;
using LedController.Emulators;
using nanoFramework.TestFramework;

namespace LedController.Tests
{
    [TestClass]
    public class Cat9532EmulatorTests
    {
        [TestMethod]
        public void RunsTheDatasheetExample()
        {
            ManualClock clock = new();
            Cat9532Emulator chip = new(clock);
            EmulatedI2c bus = new(chip, clock);
            bus.Write(new byte[] { 0x12, 0x00, 0x4D, 0x4B, 0x80, 0x55, 0xAA, 0xFF, 0x00 }, 9);
            Assert.IsTrue(chip.GetDuty(3) == 1 && chip.GetDuty(4) == 77 / 256.0 && chip.GetDuty(8) == 0.5 && chip.GetDuty(12) == 0, "duties");
            Assert.AreEqual(6578, chip.GetPeriodMicroseconds(7), "152 Hz");
            Assert.AreEqual(500_000, chip.GetPeriodMicroseconds(11), "2 Hz");

            clock.AdvanceMilliseconds(249);
            Assert.IsTrue(chip.IsLit(8), "first half");
            clock.AdvanceMilliseconds(2);
            Assert.IsFalse(chip.IsLit(8), "second half");
            bus.Write(new byte[] { 0x05, 0x80 }, 2);
            Assert.IsTrue(chip.IsLit(8), "a PWM write restarts the period");
            ViolationAssert.Is(string.Empty, chip.Violations);
        }

        [TestMethod]
        public void RollsOverAndReadsItsPins()
        {
            ManualClock clock = new();
            Cat9532Emulator chip = new(clock) { HeldLow = 0x0100 };
            EmulatedI2c bus = new(chip, clock);
            bus.Write(new byte[] { 0x06, 0x40 }, 2);
            bus.Write(new byte[] { 0x19, 0x40, 0x00, 0x00, 0x07 }, 5);
            byte[] read = new byte[11];
            bus.WriteRead(0x10, read, 11);
            Assert.AreEqual("F7 7E 07 80 00 80 40 00 00 40 F7", Hex.Of(read, 11), "registers");
        }

        [TestMethod]
        public void IsDeafAndBlankInReset()
        {
            ManualClock clock = new();
            Cat9532Emulator chip = new(clock);
            EmulatedI2c bus = new(chip, clock);
            byte[] on = { 0x06, 0x01 };
            bus.Write(on, 2);
            chip.Reset.Drive(false);
            Assert.IsTrue(bus.Write(on, 2) == I2cStatus.NotAcknowledged && !chip.IsLit(0), "in reset");

            chip.Reset.Drive(true);
            ViolationAssert.Is(string.Empty, chip.Violations);
            chip.Reset.Drive(false);
            chip.Reset.Drive(true);
            ViolationAssert.Is("shorter than 20 ns", chip.Violations);
        }

        [TestMethod]
        public void ChecksWrites()
        {
            Check(0x09, 2, 400_000, "");
            Check(0x09, 2, 400_001, "above 400 kHz");
            Check(0x09, 0, 400_000, "no command byte");
            Check(0x0A, 2, 400_000, "selects no register");
            Check(0x86, 2, 400_000, "selects no register");
            Check(0x06, 3, 400_000, "without auto-increment");

            static void Check(int command, int count, int clockHz, string expected)
            {
                Cat9532Emulator chip = new(new ManualClock());
                chip.Write(new byte[] { (byte)command, 0, 0 }, count, clockHz);
                ViolationAssert.Is(expected, chip.Violations);
            }
        }
    }
}
