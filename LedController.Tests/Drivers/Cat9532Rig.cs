using LedController.Drivers;
using LedController.Emulators;
using nanoFramework.TestFramework;

namespace LedController.Tests.Drivers
{
    /// <summary>A CAT9532 driver wired to an emulated chip.</summary>
    internal sealed class Cat9532Rig
    {
        public Cat9532Rig(bool flush = true, int address = 0x60, bool shouldDispose = true)
        {
            Chip = new Cat9532Emulator(Clock, address);
            Bus = new EmulatedI2c(Chip, Clock);
            Leds = new Cat9532(Bus, Clock, shouldDispose);
            if (flush)
            {
                Leds.Flush();
            }
        }

        public ManualClock Clock { get; } = new();

        public Cat9532Emulator Chip { get; }

        public EmulatedI2c Bus { get; }

        public Cat9532 Leds { get; }

        /// <summary>Flushes, and expects exactly these bytes in one transaction, or for an empty string no traffic.</summary>
        public void ExpectFlush(string bytes)
        {
            int before = Bus.TransactionCount;
            Leds.Flush();
            Assert.AreEqual(bytes, Bus.TransactionCount == before ? string.Empty : Bus.LastWrite, "bytes");
            Assert.IsTrue(Bus.TransactionCount <= before + 1, "one transaction");
            Expect.Legal(Chip.Violations);
        }

        /// <summary>Flushes once a step and draws an LED just after each: # for lit, . for dark.</summary>
        public string Watch(int led, int steps, int stepMs)
        {
            char[] picture = new char[steps];
            for (int i = 0; i < steps; i++)
            {
                long end = Clock.NowNanoseconds + (stepMs * 1_000_000L);
                Leds.Flush();
                Clock.AdvanceMilliseconds(2);
                picture[i] = Chip.IsLit(led) ? '#' : '.';
                Clock.AdvanceNanoseconds(end - Clock.NowNanoseconds);
            }

            return new string(picture);
        }
    }
}
