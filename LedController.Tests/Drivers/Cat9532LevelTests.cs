using LedController.Drivers;
using nanoFramework.TestFramework;

namespace LedController.Tests.Drivers
{
    [TestClass]
    public class Cat9532LevelTests
    {
        [TestMethod]
        public void FrameOfBytesIsReadFromItsOffsetAndMustFit()
        {
            Cat9532Rig rig = new();
            byte[] values = new byte[18];
            values[1] = 99;
            values[2] = 255;
            values[17] = 51;
            Expect.Refused("16 bytes", () => rig.Leds.SetFrame(values, 3));
            Expect.Refused("16 bytes", () => rig.Leds.SetFrame(values, -1));
            rig.ExpectFlush(string.Empty);
            rig.Leds.SetFrame(values, 2);
            rig.ExpectFlush("C0 13 33 00 80 01 00 00 80");
        }

        [TestMethod]
        public void DatasheetExampleIsOneTransaction()
        {
            Cat9532Rig rig = new(flush: false);
            rig.Leds.SetBlinks(0x0F00, 500, 5000);
            Assert.AreEqual(500, rig.Leds.GetActualBlinkPeriodMs(8));
            rig.Leds.SetLevels(0x000F, 10000);
            rig.Leds.SetLevels(0x00F0, 3000);
            Assert.AreEqual(0, rig.Bus.TransactionCount);
            rig.ExpectFlush("C0 12 00 4D 4B 80 55 AA FF 00");
        }

        [TestMethod]
        public void OnlyTheChangedSpanIsWritten()
        {
            Cat9532Rig rig = new(address: 0x67);
            Cat9532 leds = rig.Leds;
            leds.SetLevel(5, 10000);
            rig.ExpectFlush("CE 17 04");
            leds.SetLevel(5, 10000);
            Assert.IsFalse(leds.NeedsFlush);
            rig.ExpectFlush(string.Empty);
            leds.SetLevels(0x8001, 10000);
            rig.ExpectFlush("CE 16 01 04 00 40");
            leds.SetLevel(15, 0);
            leds.SetLevel(15, 10000);
            rig.ExpectFlush(string.Empty);
        }

        [TestMethod]
        public void FadesKeepTheirEnginesAsTheyCross()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetLevel(0, 2500);
            rig.Leds.SetLevel(1, 7500);
            rig.ExpectFlush("C0 13 40 00 C0 0E");
            rig.Leds.SetLevel(0, 7500);
            rig.Leds.SetLevel(1, 2500);
            rig.ExpectFlush("C0 13 C0 00 40");
            rig.Leds.SetLevel(0, 0);
            rig.ExpectFlush("C0 16 0C");
            rig.Leds.SetLevel(1, 1250);
            rig.ExpectFlush("C0 15 20");
        }

        [TestMethod]
        public void LevelRoundsToTheNearestStepThatIsLit()
        {
            Check(1, 1, 39);
            Check(58, 1, 39);
            Check(59, 2, 78);
            Check(9980, 255, 9961);
            Check(9981, 256, 10000);

            static void Check(int level, int step, int actual)
            {
                Cat9532Rig rig = new();
                rig.Leds.SetLevel(9, level);
                Assert.AreEqual(actual, rig.Leds.GetActualLevel(9));
                rig.Leds.Flush();
                Expect.Near(step / 256.0, rig.Chip.GetDuty(9), 0);
                Assert.AreEqual(level, rig.Leds.GetLevel(9));
            }
        }

        [TestMethod]
        public void ThirdLevelIsFittedAndReportedUntilAnEngineComesFree()
        {
            Cat9532Rig rig = new();
            Cat9532 leds = rig.Leds;
            leds.SetFrame(new[] { 1000, 2000, 6000, 10000, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 });
            Assert.IsTrue(leds.IsApproximate);

            // 10% and 20% are L* 37.8 and 51.8; half-way is 14.4%, or 37/256.
            Assert.AreEqual(1445, leds.GetActualLevel(0));
            Assert.AreEqual(1445, leds.GetActualLevel(1));
            rig.ExpectFlush("C0 13 25 00 9A 7A");
            leds.SetLevel(2, 0);
            Assert.IsFalse(leds.IsApproximate);
            rig.ExpectFlush("C0 13 1A 00 33 4E");
        }

        [TestMethod]
        public void FullyOnServesAsAThirdLevel()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetLevel(0, 1000);
            rig.Leds.SetLevel(1, 4000);
            rig.Leds.SetLevel(2, 9000);
            rig.ExpectFlush("C0 13 1A 00 66 1E");
        }

        [TestMethod]
        public void BadArgumentsChangeNothing()
        {
            Cat9532Rig rig = new();
            Cat9532 leds = rig.Leds;
            Expect.Refused("0 to 15", () => leds.SetLevel(16, 1));
            Expect.Refused("0 to 15", () => leds.GetActualLevel(-1));
            Expect.Refused("0 to 65535", () => leds.SetLevels(0x10001, 1));
            Expect.Refused("0 to 10000", () => leds.SetLevel(0, 10001));
            Expect.Refused("0 to 10000", () => leds.SetBlink(0, 100, -1));
            Expect.Refused("10 to 86400000", () => leds.SetBlink(0, 9));
            Expect.Refused("16 levels", () => leds.SetFrame(new int[15]));
            Expect.Refused("0 to 10000", () => leds.SetFrame(new[] { 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1 }));
            Expect.Refused("0 to 9", () => leds.TryWriteRegister(10, 0));
            Expect.Refused("10 bytes", () => leds.TryReadRegisters(new byte[9]));
            Expect.Refused("OutputHigh", () => leds.SetPinMode(0, (Cat9532PinMode)4));
            Assert.IsFalse(leds.NeedsFlush);
            Assert.AreEqual(1, rig.Bus.TransactionCount);
        }

        [TestMethod]
        public void DisposeDarkensLedsAndKeepsOutputs()
        {
            Check(shouldDispose: true);
            Check(shouldDispose: false);

            static void Check(bool shouldDispose)
            {
                Cat9532Rig rig = new(shouldDispose: shouldDispose);
                Cat9532 leds = rig.Leds;
                leds.SetPinMode(0, Cat9532PinMode.OutputLow);
                leds.SetBlinks(0xFFFF, 500);
                leds.Flush();
                leds.Dispose();
                leds.Dispose();
                Assert.AreEqual("C0 16 01 00 00 00", rig.Bus.LastWrite);
                Assert.AreEqual(shouldDispose, rig.Bus.IsDisposed);
                Expect.Disposed(leds.Flush);
                Expect.Disposed(leds.Clear);
                Expect.Disposed(() => leds.ReadPin(0));
            }
        }
    }
}
