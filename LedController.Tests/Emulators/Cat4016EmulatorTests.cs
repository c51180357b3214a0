using LedController.Emulators;
using nanoFramework.TestFramework;

namespace LedController.Tests
{
    [TestClass]
    public class Cat4016EmulatorTests
    {
        [TestMethod]
        public void FirstBitLandsOnLed16OfTheFarthestChip()
        {
            ManualClock clock = new();
            Cat4016Emulator chain = new(clock, 2);
            new EmulatedSpi(chain, clock).Write(new ushort[] { 0x0080, 0x0200 });
            Assert.AreEqual("00000000", chain.Frame, "before LATCH");

            new EmulatedPin(chain.Latch, clock).Pulse();
            Assert.AreEqual("80000002", chain.Frame, "after LATCH");
            Assert.IsFalse(chain.IsLit(31), "BLANK is pulled up");

            chain.Blank.Drive(false);
            Assert.IsTrue(chain.IsLit(31) && chain.IsLit(1) && chain.LatchedCount == 2, "lit");
            Assert.AreEqual(string.Empty, chain.Violations.ToString(), "violations");
        }

        [TestMethod]
        public void ShortTransferAndNoisePushOldBitsAlong()
        {
            ManualClock clock = new();
            Cat4016Emulator chain = new(clock, 2);
            EmulatedSpi spi = new(chain, clock);
            spi.Write(new ushort[] { 0x3412, 0x7856 });
            spi.Write(new ushort[] { 0xBC9A });
            chain.ShiftNoise(4);
            new EmulatedPin(chain.Latch, clock).Pulse();
            Assert.AreEqual("6789ABCF", chain.Frame, "frame");

            chain.PowerCycle();
            Assert.AreEqual(0, chain.LatchedCount, "after power-up");
        }

        [TestMethod]
        public void ChecksTheClock()
        {
            Check(25_000_000, 0, 800, "");
            Check(25_000_001, 0, 800, "above 25 MHz");
            Check(1_000_000, 1, 800, "mode 1");
            Check(1_000_000, 2, 800, "mode 2");
            Check(1_000_000, 0, 799, "within 800 ns");

            static void Check(int clockHz, int mode, int afterLatchNanoseconds, string expected)
            {
                ManualClock clock = new();
                Cat4016Emulator chain = new(clock, 1);
                new EmulatedPin(chain.Latch, clock).Pulse();
                new EmulatedSpi(chain, clock) { ClockHz = clockHz, Mode = mode, SetupNanoseconds = afterLatchNanoseconds }.Write(new ushort[1]);
                ViolationAssert.Is(expected, chain.Violations);
            }
        }

        [TestMethod]
        public void ClocksShowThroughAHighLatch()
        {
            Cat4016Emulator chain = new(new ManualClock(), 1);
            chain.Latch.Drive(true);
            chain.Shift(new byte[] { 0xA5 }, 1_000_000, 0);
            Assert.AreEqual("00A5", chain.Frame, "frame");
            ViolationAssert.Is("LATCH is high", chain.Violations);
        }

        [TestMethod]
        public void ChecksTheLatchPulse()
        {
            Check(8000, 20, "");
            Check(7999, 20, "while CLK runs");
            Check(8000, 19, "shorter than 20 ns");

            static void Check(int startNanoseconds, int widthNanoseconds, string expected)
            {
                ManualClock clock = new();
                Cat4016Emulator chain = new(clock, 1);
                chain.Shift(new byte[1], 1_000_000, 0);
                clock.AdvanceNanoseconds(startNanoseconds);
                chain.Latch.Drive(true);
                clock.AdvanceNanoseconds(widthNanoseconds);
                chain.Latch.Drive(false);
                ViolationAssert.Is(expected, chain.Violations);
            }
        }
    }
}
