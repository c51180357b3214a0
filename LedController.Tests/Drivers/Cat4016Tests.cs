using LedController.Drivers;
using LedController.Emulators;
using nanoFramework.TestFramework;

namespace LedController.Tests.Drivers
{
    [TestClass]
    public class Cat4016Tests
    {
        [TestMethod]
        public void OldFrameIsNeverShownAfterARestart()
        {
            Rig rig = new(2);
            rig.Chain.Shift(new byte[] { 0xFF, 0xFF, 0xFF, 0xFF }, 1_000_000, 0);
            rig.Clock.AdvanceMilliseconds(1);
            rig.Latch.Pulse();
            rig.Seen = string.Empty;
            rig.Start();
            Assert.AreEqual("00000000@0 00000000@100 ", rig.Seen);
            Expect.Legal(rig.Chain.Violations);
        }

        [TestMethod]
        public void OnlyWholeFramesAreVisible()
        {
            Rig rig = new(1);
            Cat4016 leds = rig.Start();
            rig.Seen = string.Empty;
            leds.SetLed(0, true);
            leds.Flush();
            leds.SetFrame(new ushort[] { 0x8000 });
            leds.Flush();
            rig.Clock.AdvanceMilliseconds(1);
            Assert.AreEqual("0001@100 8000@100 ", rig.Seen);
            Assert.AreEqual(1, rig.Blank.WriteCount);
        }

        [TestMethod]
        public void FarthestLedIsSentFirst()
        {
            Check(0, "00 00 00 01");
            Check(8, "00 00 01 00");
            Check(31, "80 00 00 00");

            static void Check(int led, string bytes)
            {
                Rig rig = new(2);
                Cat4016 leds = rig.Start();
                leds.SetLed(led, true);
                leds.Flush();
                Assert.AreEqual(bytes, Hex.Of(rig.Spi.LastTransfer, 4), "bytes");
                Assert.IsTrue(rig.Chain.IsLit(led) && leds.GetLed(led) && !leds.GetLed(led ^ 1));
            }
        }

        [TestMethod]
        public void FrameIsOneTransferOnePulseThenAPause()
        {
            Rig rig = new(3);
            rig.Spi.SetupNanoseconds = 0;
            Cat4016 leds = rig.Start();
            leds.SetLeds(12, 23, true);
            leds.Flush();
            Assert.AreEqual("0007FFFFF000", rig.Chain.Frame);
            Assert.AreEqual(2L * 48, rig.Chain.ClockCount);
            Assert.AreEqual(2, rig.Chain.LatchCount);
            leds.SetLed(12, true);
            leds.Flush();
            Assert.AreEqual(2, rig.Spi.TransferCount);
            Expect.Legal(rig.Chain.Violations);
        }

        [TestMethod]
        public void NoiseOnAnIdleBusShowsNothing()
        {
            Rig rig = new(1);
            rig.Start().Flush();
            rig.Chain.ShiftNoise(20);
            Assert.IsTrue(rig.Chain.Latch.IsSteadyLow);
            Assert.AreEqual("0000", rig.Chain.Frame);
        }

        [TestMethod]
        public void LongestChainTakesPreparedWords()
        {
            Rig rig = new(256);
            Cat4016 leds = rig.Start();
            leds.Words[0] = 0x0080;
            leds.Send();
            Assert.IsTrue(rig.Chain.IsLit(4095));
            leds.Words[255] = 0x0100;
            leds.Invalidate();
            leds.Flush();
            Assert.IsTrue(rig.Chain.IsLit(0));
            Assert.AreEqual(2, rig.Chain.LatchedCount);
        }

        [TestMethod]
        public void BrightnessFallsBeforeTheLatchAndRisesAfterIt()
        {
            Rig rig = new(1);
            Cat4016 leds = rig.Start();
            rig.Seen = string.Empty;
            leds.Brightness = 2500;
            leds.Flush();
            leds.SetLeds(0, 16, true);
            leds.Flush();
            leds.Clear();
            leds.Brightness = 7500;
            leds.Flush();
            rig.Clock.AdvanceMilliseconds(1);
            Assert.AreEqual("0000@25 FFFF@25 0000@25 0000@75 ", rig.Seen);
        }

        [TestMethod]
        public void DimmestBrightnessIsLitForAMicrosecond()
        {
            Rig rig = new(1);
            Cat4016 leds = rig.Start();
            leds.Brightness = 1;
            leds.Flush();
            rig.Clock.AdvanceMilliseconds(1);
            Expect.Near(1030, rig.Chain.Brightness * 250_000, 30);
            Expect.Near(rig.Chain.Brightness * 10000, leds.ActualBrightness, 0.5);
        }

        [TestMethod]
        public void WithoutBlankBrightnessIsAlwaysFull()
        {
            Rig rig = new(1);
            Cat4016 leds = new(rig.Spi, rig.Latch, null, 1, rig.Clock) { Brightness = 100 };
            leds.SetLed(2, true);
            leds.Flush();
            Assert.AreEqual(10000, leds.ActualBrightness);
            leds.Dispose();
            Assert.AreEqual("0000", rig.Chain.Frame);
        }

        [TestMethod]
        public void BadArgumentsChangeNothing()
        {
            Rig rig = new(2);
            Expect.Refused("1 to 256", () => new Cat4016(rig.Spi, rig.Latch, rig.Blank, 257, rig.Clock).Flush());
            Assert.AreEqual(0, rig.Blank.WriteCount + rig.Spi.TransferCount);
            Cat4016 leds = rig.Start();
            Expect.Refused("0 to 31", () => leds.SetLed(32, true));
            Expect.Refused("0 to 2.", () => leds.SetLeds(30, int.MaxValue, true));
            Expect.Refused("each chip: 2", () => leds.SetFrame(new ushort[] { 1 }));
            Expect.Refused("Invalidate", () => leds.SetFrame(leds.Words));
            Expect.Refused("0 to 10000", () => leds.Brightness = 10001);
            leds.Flush();
            Assert.AreEqual(1, rig.Spi.TransferCount);
        }

        [TestMethod]
        public void DisposeBlanksAndClears()
        {
            Check(shouldDispose: true);
            Check(shouldDispose: false);

            static void Check(bool shouldDispose)
            {
                Rig rig = new(1);
                Cat4016 leds = new(rig.Spi, rig.Latch, rig.Blank, 1, rig.Clock, shouldDispose);
                leds.SetLed(0, true);
                leds.Flush();
                leds.Dispose();
                leds.Dispose();
                Assert.IsTrue(rig.Chain.LatchedCount == 0 && rig.Chain.Brightness == 0);
                Assert.AreEqual(shouldDispose, rig.Spi.IsDisposed);
                Assert.AreEqual(shouldDispose, rig.Latch.IsDisposed);
                Assert.AreEqual(shouldDispose, rig.Blank.IsDisposed);
                Expect.Disposed(leds.Send);
                Expect.Disposed(leds.Flush);
                Expect.Disposed(leds.Clear);
            }
        }

        private sealed class Rig
        {
            public Rig(int chips)
            {
                Chain = new Cat4016Emulator(Clock, chips);
                Spi = new EmulatedSpi(Chain, Clock);
                Latch = new EmulatedPin(Chain.Latch, Clock);
                Blank = new EmulatedPwm(Chain.Blank, Clock, 4000, 16384);
                if (chips < 4)
                {
                    Chain.Changed += () => Seen += Chain.Frame + "@" + ((int)(Chain.Brightness * 100)).ToString() + " ";
                }
            }

            public ManualClock Clock { get; } = new();

            public Cat4016Emulator Chain { get; }

            public EmulatedSpi Spi { get; }

            public EmulatedPin Latch { get; }

            public EmulatedPwm Blank { get; }

            /// <summary>Gets or sets every state of a short chain so far, as frame@percent.</summary>
            public string Seen { get; set; } = string.Empty;

            public Cat4016 Start() => new(Spi, Latch, Blank, Chain.LedCount / 16, Clock);
        }
    }
}
