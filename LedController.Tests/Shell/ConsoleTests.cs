using LedController.Tests.Drivers;
using nanoFramework.TestFramework;

namespace LedController.Tests.Shell
{
    [TestClass]
    public class ConsoleTests
    {
        [TestMethod]
        public void EachLineEndGetsOneReplyEvenWhenSplit()
        {
            Rig rig = new();
            Assert.AreEqual("ok\r\nok\r\nok\r\n", rig.Type("\n\r\n\r"), "three lines");
            Assert.AreEqual(string.Empty, rig.Type("\n"), "second half");
        }

        [TestMethod]
        public void EditingHistoryAndCompletionWork()
        {
            Rig rig = new();
            rig.Type("echo on\n");
            Assert.Contains("list the commands", rig.Type("helx\u007Fp\r"), "rubout");
            rig.Type("frame 1\rframe 2\r\u001B[A\u001B[A\u001B[Df\r");
            Assert.AreEqual("00000000000000F1", rig.Chain.Frame, "history");
            Assert.AreEqual("play all scanner ", rig.Type("play all sca\t") + rig.Type(string.Empty), "tab");
        }

        [TestMethod]
        public void AnErrorNamesTheWordAndTheNearMiss()
        {
            Rig rig = new();
            Assert.StartsWith("error: 'fdae' is not a command (did you mean fade?)", rig.Type("fdae\n"), "command");
            Assert.Contains("2 ms", rig.Type("config cat4106.frequency 200\n"), "setting");
            Assert.Contains("bytes of heap", rig.Type("play cat4016 scroll pattern=0x" + new string('5', 500) + "\n"), "heap");
        }

        [TestMethod]
        public void AnOverlongLineIsDroppedWhole()
        {
            Rig rig = new();
            Assert.StartsWith("error: the line is longer", rig.Type("frame 1" + new string(' ', 1100) + "\n"), "reply");
            Assert.AreEqual(0, rig.Chain.LatchedCount, "lit");
        }

        [TestMethod]
        public void CalcWorksInDoubles() =>
            Assert.Contains("R4 380 kohm; nearest E96 383 kohm gives 24.18 V", new Rig().Run("calc cat4106 vfmax 24V"), "the datasheet's example");

        [TestMethod]
        public void SettingsZonesAndTheBootSceneOutliveARestart()
        {
            Rig rig = new();
            rig.Run("config frame.rate 100\nzone z cat9532:1-2\nsave\nset z 30%\nframe 81\nscene save boot");
            rig.Run("reboot");
            Assert.AreEqual(0, rig.Chain.LatchedCount, "dark before the restart");
            rig.Start();
            Assert.AreEqual("0000000000000081", rig.Chain.Frame, "scene");
            Expect.Near(77 / 256.0, rig.Dimmer.GetDuty(2), 0);
            Assert.AreEqual("config frame.rate 100\r\nok\r\nzone z cat9532:1-2\r\nok\r\n", rig.Run("config frame.rate\nzone list"), "stored");
        }

        [TestMethod]
        public void AnExceptionDarkensAndRestarts()
        {
            Rig rig = new();
            rig.Run("set all on");
            rig.BreakTheLink();
            Assert.Contains("! crash: InvalidOperationException: broken", rig.Type("x"), "message");
            Assert.AreEqual(1, rig.Restarts, "restarts");
            Expect.Near(0, rig.Chain.LatchedCount + rig.Dimmer.GetDuty(0) + rig.Backlight.Brightness, 0);
        }

        [TestMethod]
        public void ACat9532ThatWasAwayIsRestored()
        {
            Rig rig = new();
            rig.Dimmer.IsPowered = false;
            rig.Run("set cat9532:7 on");
            rig.Wait(3000);
            rig.Dimmer.IsPowered = true;
            rig.Wait(9000);
            Assert.Contains("is back", rig.Wire.Take(), "message");
            Assert.IsTrue(rig.Dimmer.IsLit(7), "lit");
        }

        [TestMethod]
        public void Tpm2FindsItsFrameAfterALostSizeByte()
        {
            Rig rig = new();
            rig.Run("frame f0\nconfig stream.protocol tpm2");
            rig.Type(new byte[] { 0xC9, 0xDA, 0, 2, 255, 0, 0x36, 0xC9, 0xDA, 2, 13, 13, 0x36, 0xC9, 0xDA, 0, 2, 127, 128, 0x36 });
            Assert.AreEqual("0000000000000002", rig.Chain.Frame, "streamed");
            rig.Wait(2600);
            Assert.AreEqual("00000000000000F0", rig.Chain.Frame, "back");

            // A line that comes out of silence waits, in case a frame follows it.
            rig.Type("stats\n");
            rig.Wait(300);
            Assert.Contains("stream 2 frames", rig.Type(string.Empty), "count");
        }

        [TestMethod]
        public void RenardUndoesItsEscapes()
        {
            Rig rig = new();
            rig.Run("config stream.protocol renard");
            rig.Type(new byte[] { 0x7E, 0x80, 0x7F, 0x31, 0x7D, 0x80, 0, 0, 0, 0, 0, 255, 0x7E, 0x81, 255, 13, 0, 0, 0, 0, 0, 0 });
            rig.Wait(100);
            Assert.AreEqual("0000000000000182", rig.Chain.Frame, "streamed");
        }
    }
}
