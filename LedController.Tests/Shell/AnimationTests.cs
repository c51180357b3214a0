using LedController.Tests.Drivers;
using nanoFramework.TestFramework;

namespace LedController.Tests.Shell
{
    [TestClass]
    public class AnimationTests
    {
        [TestMethod]
        public void AChaseSendsFiftyFramesASecond()
        {
            Rig rig = new();
            rig.Run("play cat4016 chase step=20ms");
            int before = rig.Spi.TransferCount;
            rig.Wait(1000);
            Assert.AreEqual(50, rig.Spi.TransferCount - before, "transfers");
            Assert.AreEqual(1, rig.Chain.LatchedCount, "lit");
            Expect.Legal(rig.Chain.Violations);
        }

        [TestMethod]
        public void DrawnEffectsStep()
        {
            Shows("cat4016 chase dir=reverse", "8000000000000000 4000000000000000");
            Shows("cat4016:14-17 scanner width=3", "000000000001C000 0000000000038000 000000000001C000");
            Shows("cat4016:15-16 wipe", "0000000000008000 0000000000018000 0000000000010000 0000000000000000");
            Shows("cat4016 counter", "0000000000000000 0000000000000001 0000000000000002 0000000000000003");
        }

        [TestMethod]
        public void PreparedEffectsStep()
        {
            Shows("cat4016 scroll pattern=0x8001", "8001800180018001 0003000300030003 0006000600060006");
            Shows("cat4016:4-59 scroll pattern=001 dir=reverse", "0492492492492490 0249249249249240");
            Shows("cat4016:2-61 alternate step=100ms", "1555555555555554 2AAAAAAAAAAAAAA8");
        }

        [TestMethod]
        public void AUsersAnimationBouncesAroundAnLedTakenFromIt()
        {
            Rig rig = new();
            rig.Run("anim new a\nanim add a f 100ms\nanim add a f0 100ms\nanim add a 8000000000000000 100ms");
            rig.Run("play cat4016 a mode=bounce\nset cat4016:5 off");
            Steps(rig, "000000000000000F 00000000000000D0 8000000000000000 00000000000000D0 000000000000000F");
        }

        [TestMethod]
        public void TextScrollsInFromTheRight()
        {
            Rig rig = new();
            rig.Run("text \"L\" scroll=on step=100ms");
            Steps(rig, "0000000000000000 0080808080808080 00C0404040404040");
            rig.Run("config matrix.order columns\nconfig matrix.serpentine on\ntext \"L\" scroll=on step=100ms");
            Steps(rig, "0000000000000000 FE00000000000000 027F000000000000");
        }

        [TestMethod]
        public void AFadeIsHalfAsLightHalfWayAndEndsOnTarget()
        {
            // CIE 1931: a lightness of 50 is 18.42%.
            Rig rig = new();
            rig.Run("fade cat32+cat9532:0 on 10s");
            rig.Wait(4960);
            Expect.Near(0.1842, rig.Backlight.Brightness, 0.005);
            Expect.Near(0.1842, rig.Dimmer.GetDuty(0), 0.005);
            rig.Wait(5040);
            Expect.Near(1, rig.Backlight.Brightness, 0);
        }

        [TestMethod]
        public void RandomEffectsStayInTheirRanges()
        {
            Rig rig = new();
            rig.Run("play cat4016:0-31 sparkle step=20ms\nplay cat32 flicker min=25% max=50%");
            for (int i = 0; i < 30; i++)
            {
                rig.Wait(60);
                Assert.StartsWith("00000000", rig.Chain.Frame, "outside");
                Expect.Near(2, rig.Chain.LatchedCount, 1);
                Expect.Near(0.375, rig.Backlight.Brightness, 0.126);
            }
        }

        [TestMethod]
        public void TheBudgetDimsTheChain()
        {
            Rig rig = new();
            rig.Run("config power.budget 320\nset cat4016 on");
            Expect.Near(0.2495, rig.Chain.Brightness, 0.0005);
        }

        private static void Shows(string effect, string frames)
        {
            Rig rig = new();
            rig.Run("play " + effect);
            Steps(rig, frames);
        }

        private static void Steps(Rig rig, string frames)
        {
            foreach (string frame in frames.Split(' '))
            {
                Assert.AreEqual(frame, rig.Chain.Frame, "frame");
                rig.Wait(100);
            }
        }
    }
}
