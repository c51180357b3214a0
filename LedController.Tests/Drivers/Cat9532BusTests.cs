using System;
using LedController.Drivers;
using LedController.Emulators;
using nanoFramework.TestFramework;

namespace LedController.Tests.Drivers
{
    [TestClass]
    public class Cat9532BusTests
    {
        private const string OnlyLed0 = "C0 12 00 80 00 80 01 00 00 00";

        [TestMethod]
        public void RefusedWriteIsReportedAndSentAgain()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetLevel(0, 10000);
            rig.Bus.TransactionsToRefuse = 2;
            Assert.IsTrue(rig.Leds.TryFlush() == I2cStatus.NotAcknowledged);
            Assert.ThrowsException(typeof(I2cException), rig.Leds.Flush);
            Assert.IsTrue(rig.Leds.NeedsFlush);
            rig.ExpectFlush(OnlyLed0);
            Assert.IsFalse(rig.Leds.NeedsFlush);
        }

        [TestMethod]
        public void StuckBusIsReportedByEveryCall()
        {
            Cat9532Rig rig = new(flush: false);
            rig.Bus.IsStuck = true;
            Assert.IsTrue(rig.Leds.TryWriteRegister(6, 1) == I2cStatus.TimedOut);
            Assert.AreEqual(1, rig.Bus.TransactionCount);
            Assert.IsTrue(rig.Leds.TryVerify(out bool intact) == I2cStatus.TimedOut && !intact);
            Assert.IsTrue(rig.Leds.TryReadInputs(out _) == I2cStatus.TimedOut);
            Assert.ThrowsException(typeof(I2cException), () => rig.Leds.ReadPin(0));
        }

        [TestMethod]
        public void ReadBackCatchesAReset()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetLevel(0, 10000);
            rig.Leds.Flush();
            rig.Leds.TryVerify(out bool intact);
            Assert.IsTrue(intact);
            Cat9532.Reset(new EmulatedPin(rig.Chip.Reset, rig.Clock));
            Assert.IsTrue(rig.Leds.TryVerify(out intact) == I2cStatus.Ok && !intact);
            rig.ExpectFlush(OnlyLed0);
            rig.Leds.Invalidate();
            rig.ExpectFlush(OnlyLed0);
        }

        [TestMethod]
        public void LitLedReadsLowAndIsStillOn()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetLevel(3, 10000);
            rig.Leds.Flush();
            byte[] registers = new byte[10];
            rig.Leds.TryReadRegisters(registers);
            Assert.AreEqual("F7 FF 00 80 00 80 40 00 00 00", Hex.Of(registers, 10), "registers");
            Assert.AreEqual(10000, rig.Leds.GetActualLevel(3));
        }

        [TestMethod]
        public void IoPinsAreDrivenReadAndSkippedByMasks()
        {
            Cat9532Rig rig = new();
            Cat9532 leds = rig.Leds;
            leds.SetBlink(12, 500);
            leds.SetPinMode(12, Cat9532PinMode.Input);
            leds.SetPinMode(13, Cat9532PinMode.OutputLow);
            leds.SetPinMode(14, Cat9532PinMode.OutputHigh);
            leds.SetLevels(0xFFFF, 10000);
            rig.ExpectFlush("C0 16 55 55 55 44");
            leds.Clear();
            rig.ExpectFlush("C0 16 00 00 00 04");
            Assert.IsTrue(leds.ReadPin(12));
            rig.Chip.HeldLow = 0x1000;
            leds.TryReadInputs(out int levels);
            Assert.AreEqual(0xCFFF, levels);
            Assert.IsTrue(leds.GetPinMode(14) == Cat9532PinMode.OutputHigh);
            Assert.ThrowsException(typeof(InvalidOperationException), () => leds.SetLevel(13, 1), "I/O pin");
            leds.SetPinMode(13, Cat9532PinMode.Led);
            rig.ExpectFlush("C0 19 00");
        }

        [TestMethod]
        public void RawWriteStandsUntilTheNextSetter()
        {
            Cat9532Rig rig = new();
            rig.Leds.TryWriteRegister(5, 0xC0);
            rig.Leds.TryWriteRegister(9, 0xC0);
            Assert.AreEqual("C0 09 C0", rig.Bus.LastWrite);
            rig.Leds.TryVerify(out bool intact);
            Assert.IsTrue(intact);
            rig.ExpectFlush(string.Empty);
            Assert.AreEqual(7500, rig.Leds.GetActualLevel(15));
            rig.Leds.Clear();
            rig.ExpectFlush("C0 19 00");
        }

        [TestMethod]
        public void RawWriteOutlastsASoftwareBlinkWaitingForAnEngine()
        {
            Cat9532Rig rig = new();
            rig.Leds.SetBlink(0, 1000);
            rig.Leds.SetLevel(1, 2500);
            rig.Leds.SetLevel(2, 7500);
            rig.Leds.Flush();
            rig.Leds.SetLevel(2, 0);
            rig.Leds.TryWriteRegister(9, 0x40);
            Assert.AreEqual("#####.....##", rig.Watch(0, 12, 100));
            Assert.IsTrue(rig.Chip.IsLit(15));
        }

        [TestMethod]
        public void ReadBackCoversEveryRegister()
        {
            Cat9532Rig rig = new();
            for (byte register = 2; register < 10; register++)
            {
                rig.Chip.Write(new byte[] { register, 0x81 }, 2, 400_000);
                rig.Leds.TryVerify(out bool intact);
                Assert.IsFalse(intact);
                rig.Leds.Flush();
                rig.Leds.TryVerify(out intact);
                Assert.IsTrue(intact);
            }
        }
    }
}
