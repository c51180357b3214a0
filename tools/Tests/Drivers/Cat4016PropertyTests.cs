using LedController.Drivers;
using LedController.Emulators;

namespace LedController.PcTests.Drivers;

public class Cat4016PropertyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(256)]
    public void ChainShowsWhatWasSetAndIsSentOnlyOnAChange(int chips)
    {
        Random random = new(chips);
        ManualClock clock = new();
        Cat4016Emulator chain = new(clock, chips);
        EmulatedSpi spi = new(chain, clock) { ClockHz = 25_000_000, SetupNanoseconds = 0 };
        using Cat4016 leds = new(spi, new EmulatedPin(chain.Latch, clock), null, chips, clock);
        bool[] wanted = new bool[16 * chips];
        for (int step = 0; step < 300; step++)
        {
            bool[] before = [.. wanted];
            if (random.Next(10) == 0)
            {
                ushort[] frame = [.. Enumerable.Range(0, chips).Select(_ => (ushort)random.Next(0x10000))];
                leds.SetFrame(frame);
                wanted = [.. Enumerable.Range(0, wanted.Length).Select(led => ((frame[led / 16] >> (led % 16)) & 1) != 0)];
            }
            else
            {
                int first = random.Next(wanted.Length);
                int count = random.Next(wanted.Length - first + 1);
                bool on = random.Next(2) == 0;
                leds.SetLeds(first, count, on);
                Array.Fill(wanted, on, first, count);
            }

            int transfers = spi.TransferCount;
            leds.Flush();
            Assert.True(wanted.SequenceEqual(Enumerable.Range(0, wanted.Length).Select(chain.IsLatched)));
            Assert.Equal(wanted.SequenceEqual(before) ? transfers : transfers + 1, spi.TransferCount);
        }

        Assert.Equal(string.Empty, chain.Violations.ToString());
    }
}
