using LedController.Core;
using nanoFramework.TestFramework;

namespace LedController.Tests.Core
{
    [TestClass]
    public class TextTests
    {
        [TestMethod]
        public void SpacesAroundPunctuationAndUnitsDoNotSplitAWord() =>
            Assert.AreEqual("play cat9532:0-3,8 step=1,5s \"A \\\"b\\\"\"", Line("\uFEFFPlay\tCAT9532 : 0 - 3, 8\u00A0step = 1,5 S \"A \\\"b\\\"\" # x").Rest(), "words");

        [TestMethod]
        public void LevelsAreTenThousandthsAndNeverRoundToZero()
        {
            Request request = Line("x");
            Assert.AreEqual(1250, request.ToLevel("12,5%"), "comma");
            Assert.AreEqual(5700, request.ToLevel("57%"), "whole");
            Assert.AreEqual(1, request.ToLevel("0.00000001%"), "tiny");
            Assert.AreEqual(10000, request.ToLevel("on"), "on");
            Assert.IsTrue(request.Ok, "all sound");
        }

        [TestMethod]
        public void HugeNumbersAreRefusedAndDoNotWrap()
        {
            Request time = Line("x");
            time.ToMilliseconds("4294967297ms", 0);
            Assert.Contains("out of range", time.Error ?? "accepted", "time");
            Request number = Line("x");
            number.ToNumber("18446744073709551617", 0, 256);
            Assert.Contains("0 to 256", number.Error ?? "accepted", "number");
            Assert.AreEqual(86_400_000, Line("x").ToMilliseconds("24h", 0), "longest");
        }

        [TestMethod]
        public void AFrameReadsAndWritesAsOneNumber()
        {
            ushort[] bits = HexFrame.Parse(Line("x"), "0x8000_0001", 48);
            Assert.AreEqual((ushort)1, bits[0], "LED 0");
            Assert.AreEqual((ushort)0x8000, bits[1], "LED 31");
            Assert.AreEqual("000080000001", HexFrame.Write(bits, new NoPacer()), "text");
        }

        [TestMethod]
        public void TargetsAreSetsWrittenAsRuns()
        {
            LedSet target = Targets.Parse(Line("x"), "cat32+cat4016:8,0-3,2-7,20", Targets.Possible, null);
            Assert.AreEqual("cat4016:0-8,20+cat32", Targets.Write(target, Targets.Possible, new NoPacer()), "union");
            Assert.AreEqual("cat4016:0-2,6-8,20", Targets.Write(target.Except(LedSet.Range(3, 6)).Within(0, 64), Targets.Possible, new NoPacer()), "difference");
        }

        [TestMethod]
        public void PinMasksHoldAbove32Bits()
        {
            Assert.Contains("input-only", Apply("config cat4016.latch 39"), "classic");
            Assert.Contains("flash or PSRAM", Apply("config board.chip esp32s3-octal"), "GPIO 33 on an octal S3");
            Assert.AreEqual("accepted", Apply("config cat4106.fault 39"), "an input");
        }

        private static Request Line(string text) => new Script(TextBuffer.Encode(text, new NoPacer()), new NoPacer()).Next()!;

        private static string Apply(string board) => BoardFile.Apply(new Settings(), TextBuffer.Encode(board, new NoPacer())) ?? "accepted";
    }
}
