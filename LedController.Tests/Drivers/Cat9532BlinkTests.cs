using nanoFramework.TestFramework;

namespace LedController.Tests.Drivers
{
    [TestClass]
    public class Cat9532BlinkTests
    {
        [TestMethod]
        public void DimmingANeighbourLeavesABlinkUndisturbed()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetBlink(0, 1000);
            rig.ExpectFlush("C0 12 97 80 00 80 02");
            Assert.AreEqual("###", rig.Watch(0, 3, 100));
            rig.Leds.SetLevel(1, 2500);
            rig.ExpectFlush("C0 15 40 0E");
            Assert.AreEqual("##.....###", rig.Watch(0, 10, 100));
        }

        [TestMethod]
        public void WriteRollsOverRatherThanRestartABlink()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetLevel(1, 2500);
            rig.Leds.SetBlink(0, 1000);
            Assert.AreEqual("###", rig.Watch(0, 3, 100));
            rig.Leds.SetLevels(0x0102, 7500);
            rig.ExpectFlush("C0 18 02 00 00 00 00 C0");
            Assert.AreEqual("##.....###", rig.Watch(0, 10, 100));
            Expect.Near(0.75, rig.Chip.GetDuty(8), 0);
        }

        [TestMethod]
        public void FullDutyIsSteadyAndNearlyFullStillBlinks()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetBlink(0, 500, 10000);
            rig.ExpectFlush("C0 16 01");
            Assert.AreEqual(0, rig.Leds.GetBlinkPeriodMs(0));
            rig.Leds.SetBlink(0, 500, 9999);
            rig.ExpectFlush("C0 12 4B FF 00 80 02");
            rig.Leds.SetBlink(0, 500, 0);
            rig.ExpectFlush("C0 16 00");
        }

        [TestMethod]
        public void PeriodThatFitsRunsOnTheChip()
        {
            Check(10, 1, 13);
            Check(1684, 255, 1684);
            Check(1687, 255, 1684);

            static void Check(int periodMs, int prescaler, int actualMs)
            {
                Cat9532Rig rig = new();
                rig.Leds.SetBlink(0, periodMs);
                rig.Leds.Flush();
                Assert.AreEqual(prescaler, (int)rig.Chip.GetRegister(2));
                Assert.AreEqual(actualMs, rig.Leds.GetActualBlinkPeriodMs(0));
                Assert.IsFalse(rig.Leds.NeedsFlush);
            }
        }

        [TestMethod]
        public void LongerPeriodRunsInSoftware()
        {
            Cat9532Rig rig = new();
            rig.Clock.AdvanceMilliseconds(4_294_966_000);
            rig.Leds.SetBlink(3, 2000, 2500);
            Assert.IsTrue(rig.Leds.IsSoftwareBlink(3));
            Assert.AreEqual("##......##......", rig.Watch(3, 16, 250));
            Assert.IsTrue(rig.Leds.NeedsFlush);
            Assert.AreEqual(5, rig.Bus.TransactionCount);
        }

        [TestMethod]
        public void FlashShorterThanAFrameIsStillShown()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetBlink(0, 2000, 1);
            Assert.AreEqual("#......#......#", rig.Watch(0, 15, 300));
        }

        [TestMethod]
        public void LevelsTakeTheEnginesAndBlinksKeepTheirPhase()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetBlink(0, 1000);
            Assert.AreEqual("###", rig.Watch(0, 3, 100));
            rig.Leds.SetLevel(1, 2500);
            rig.Leds.SetLevel(2, 7500);
            Assert.IsTrue(rig.Leds.IsSoftwareBlink(0));
            Assert.IsFalse(rig.Leds.IsApproximate);
            Assert.AreEqual("##.....##", rig.Watch(0, 9, 100));
            rig.Leds.SetLevel(2, 0);
            Assert.AreEqual("###.....#####..", rig.Watch(0, 15, 100));
            Assert.IsFalse(rig.Leds.NeedsFlush);
            Assert.AreEqual(1_000_000, rig.Chip.GetPeriodMicroseconds(0));
        }

        [TestMethod]
        public void FastestBlinksGetTheEnginesAndEqualOnesShare()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetBlink(0, 1500);
            rig.Leds.SetBlink(1, 1000);
            rig.Leds.SetBlink(2, 500);
            rig.Leds.SetBlink(3, 501);
            rig.ExpectFlush("C0 12 4B 80 97 80 AD");
            rig.Leds.SetLevel(4, 2500);
            Assert.IsTrue(rig.Leds.IsSoftwareBlink(1));
            Assert.IsFalse(rig.Leds.IsSoftwareBlink(3));
        }

        [TestMethod]
        public void RepeatedBlinkStartsLit()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetBlink(0, 1000);
            Assert.AreEqual("#####.", rig.Watch(0, 6, 100));
            rig.Leds.Clear();
            rig.Leds.Flush();
            rig.Leds.SetBlink(0, 1000);
            Assert.AreEqual("#####.", rig.Watch(0, 6, 100));
        }

        [TestMethod]
        public void EqualSoftwareBlinkJoinsInStep()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetBlink(0, 2000);
            Assert.AreEqual("###", rig.Watch(0, 3, 250));
            rig.Leds.SetBlink(1, 2000);
            Assert.AreEqual("#....##", rig.Watch(1, 7, 250));
            Assert.AreEqual("##....#", rig.Watch(0, 7, 250));
        }

        [TestMethod]
        public void SoftwareTakesOverFromWhenTheEngineReallyStarted()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetBlink(0, 1000);
            rig.Clock.AdvanceMilliseconds(300);
            Assert.AreEqual("##", rig.Watch(0, 2, 100));
            rig.Leds.SetLevel(1, 2500);
            rig.Leds.SetLevel(2, 7500);
            Assert.AreEqual("###.....#", rig.Watch(0, 9, 100));
        }
    }
}
