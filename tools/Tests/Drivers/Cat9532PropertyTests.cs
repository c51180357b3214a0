using LedController.Drivers;
using LedController.Emulators;

namespace LedController.PcTests.Drivers;

/// <summary>Random requests and bus faults, checked after every flush against the emulator and a plain record of each LED.</summary>
public sealed class Cat9532PropertyTests : IDisposable
{
    private static readonly int[] PeriodsMs = [100, 101, 500, 1000, 1687, 1688, 3000];

    private readonly ManualClock _clock = new();
    private readonly Cat9532Emulator _chip;
    private readonly EmulatedI2c _bus;
    private readonly Cat9532 _leds;
    private readonly int[] _levels = new int[16];
    private readonly int[] _periodsMs = new int[16];
    private readonly Cat9532PinMode[] _modes = new Cat9532PinMode[16];

    public Cat9532PropertyTests()
    {
        _chip = new Cat9532Emulator(_clock);
        _bus = new EmulatedI2c(_chip, _clock);
        _leds = new Cat9532(_bus, _clock);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void ChipAlwaysShowsWhatTheDriverReports(int seed)
    {
        Random random = new(seed);
        _leds.Flush();
        for (int step = 0; step < 4000; step++)
        {
            for (int requests = random.Next(4); requests > 0; requests--)
            {
                Request(random);
            }

            _clock.AdvanceMilliseconds(random.Next(400));
            _bus.TransactionsToRefuse = random.Next(20) == 0 ? 1 : 0;
            byte[] before = ReadRegisters();
            int transactions = _bus.TransactionCount;
            if (_leds.TryFlush() != I2cStatus.Ok)
            {
                _chip.PowerCycle();
                _leds.Flush();
            }
            else if (_bus.TransactionCount != transactions)
            {
                Assert.Equal(transactions + 1, _bus.TransactionCount);
                CheckSpan(before);
            }

            CheckLeds();
            CheckMasks(random.Next(16));
        }

        Assert.Equal(string.Empty, _chip.Violations.ToString());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3000)]
    public void BlinkKeepsItsPhaseWhateverItsNeighboursDo(int firstLevel)
    {
        // With a dim level already there the blink gets the second engine; alone, the first.
        Random random = new(firstLevel);
        _leds.SetLevel(15, firstLevel);
        _leds.SetBlink(5, 1000);
        _leds.Flush();
        long start = _clock.NowMicroseconds;
        for (int step = 1; step < 2000; step++)
        {
            _clock.DelayMicroseconds((int)(start + (step * 20_000) + 10_000 - _clock.NowMicroseconds));
            int mask = random.Next(0x10000) & ~0x20;
            _leds.SetLevels(~mask & 0xFFDF, random.Next(2) * 10000);
            _leds.SetLevels(mask, random.Next(10001));
            _leds.Flush();
            Assert.Equal(step % 50 < 25, _chip.IsLit(5));
            Assert.False(_leds.NeedsFlush);
        }
    }

    public void Dispose()
    {
        _leds.Dispose();
        _bus.Dispose();
    }

    private static int StepOf(int level) => level == 0 ? 0 : Math.Max(1, (int)Math.Round(level * 256 / 10000.0, MidpointRounding.AwayFromZero));

    private byte[] ReadRegisters() => [.. Enumerable.Range(0, 10).Select(_chip.GetRegister)];

    private void Request(Random random)
    {
        int led = random.Next(16);
        int mask = random.Next(3) == 0 ? 1 << led : random.Next(0x10000);
        int level = random.GetItems([0, 0, 10000, 10000, 2500, 5000, random.Next(10001)], 1)[0];
        switch (random.Next(12))
        {
            case 0:
                Cat9532PinMode mode = random.Next(2) == 0 ? Cat9532PinMode.Led : (Cat9532PinMode)random.Next(4);
                _leds.SetPinMode(led, mode);
                Record(mode == Cat9532PinMode.Led ? 0 : 1 << led, 0, 0);
                _modes[led] = mode;
                break;
            case 1:
                int[] frame = [.. Enumerable.Range(0, 16).Select(_ => random.Next(2) * random.Next(10001))];
                _leds.SetFrame(frame);
                for (led = 0; led < 16; led++)
                {
                    Record(1 << led, frame[led], 0);
                }

                break;
            case 2:
                byte[] values = new byte[19];
                random.NextBytes(values);
                _leds.SetFrame(values, 3);
                for (led = 0; led < 16; led++)
                {
                    Record(1 << led, (int)Math.Round(values[3 + led] * 10000 / 255.0), 0);
                }

                break;
            case < 6:
                int periodMs = PeriodsMs[random.Next(PeriodsMs.Length)];
                _leds.SetBlinks(mask, periodMs, level);
                Record(mask, level, level is 0 or 10000 ? 0 : periodMs);
                break;
            default:
                _leds.SetLevels(mask, level);
                Record(mask, level, 0);
                break;
        }
    }

    private void Record(int mask, int level, int periodMs)
    {
        foreach (int led in Enumerable.Range(0, 16).Where(led => ((mask >> led) & 1) != 0 && _modes[led] == Cat9532PinMode.Led))
        {
            (_levels[led], _periodsMs[led]) = (level, periodMs);
        }
    }

    // Each end of the write must change its register, or else be the PWM of a blink, which starts it.
    private void CheckSpan(byte[] before)
    {
        byte[] wire = Convert.FromHexString(_bus.LastWrite.Replace(" ", string.Empty, StringComparison.Ordinal));
        byte[] after = ReadRegisters();
        int first = wire[1] & 15;
        foreach (int register in new[] { first, (first + wire.Length - 3) % 10 })
        {
            Assert.True(register >= 2 && (before[register] != after[register] || (register is 3 or 5 && after[register - 1] != 0)), _bus.LastWrite);
        }
    }

    private int LedsWhere(Func<int, bool> holds) =>
        Enumerable.Range(0, 16).Where(led => _modes[led] == Cat9532PinMode.Led && holds(led)).Sum(led => 1 << led);

    private void CheckMasks(int one)
    {
        Assert.Equal(LedsWhere(led => _periodsMs[led] == 0 && _levels[led] is > 0 and < 10000), _leds.DimmedLeds);
        Assert.Equal(LedsWhere(led => _periodsMs[led] > 0), _leds.BlinkingLeds);
        Assert.Equal(LedsWhere(_leds.IsSoftwareBlink), _leds.SoftwareBlinks);
        Assert.Equal(Enumerable.Range(0, 16).Sum(led => _periodsMs[led] > 0 ? 10000 : _leds.GetActualLevel(led)), _leds.SumOfActualLevels);
        if (_modes[one] != Cat9532PinMode.Led)
        {
            Assert.Equal((1 << one, 1 << one), (_leds.GetLedsAskedLike(one), _leds.GetLedsGivenLike(one)));
            return;
        }

        bool IsAskedAlike(int led) => (_levels[led], _periodsMs[led]) == (_levels[one], _periodsMs[one]);
        int Selector(int led) => (_chip.GetRegister(6 + (led / 4)) >> (2 * (led % 4))) & 3;
        bool IsGivenAlike(int led) => _leds.IsSoftwareBlink(one)
            ? _leds.IsSoftwareBlink(led) && IsAskedAlike(led)
            : !_leds.IsSoftwareBlink(led) && Selector(led) == Selector(one);
        Assert.Equal(LedsWhere(IsAskedAlike), _leds.GetLedsAskedLike(one));
        Assert.Equal(LedsWhere(IsGivenAlike), _leds.GetLedsGivenLike(one));
    }

    private void CheckLeds()
    {
        int dimSteps = Enumerable.Range(0, 16).Where(led => _periodsMs[led] == 0).Select(led => StepOf(_levels[led])).Where(step => step is > 0 and < 256).Distinct().Count();
        Assert.Equal(dimSteps > 2, _leds.IsApproximate);
        for (int led = 0; led < 16; led++)
        {
            Assert.Equal((_levels[led], _periodsMs[led], _modes[led]), (_leds.GetLevel(led), _leds.GetBlinkPeriodMs(led), _leds.GetPinMode(led)));
            double duty = _chip.GetDuty(led);
            if (_modes[led] != Cat9532PinMode.Led)
            {
                Assert.Equal(_modes[led] == Cat9532PinMode.OutputLow ? 1 : 0, duty);
            }
            else if (_leds.IsSoftwareBlink(led))
            {
                Assert.True(_periodsMs[led] > 0 && duty is 0 or 1 && _leds.NeedsFlush);
            }
            else if (_periodsMs[led] > 0)
            {
                Assert.Equal(Math.Min(255, StepOf(_levels[led])) / 256.0, duty);
                Assert.Equal(_periodsMs[led], _chip.GetPeriodMicroseconds(led) / 1000.0, 3.3);
                Assert.Equal(_chip.GetPeriodMicroseconds(led) / 1000.0, _leds.GetActualBlinkPeriodMs(led), 0.51);
            }
            else
            {
                Assert.Equal(duty * 10000, _leds.GetActualLevel(led), 0.5);
                Assert.InRange(_chip.GetPeriodMicroseconds(led), 0, 6579);
                Assert.True(dimSteps > 2 ? _levels[led] > 0 == duty > 0 : StepOf(_levels[led]) / 256.0 == duty);
            }
        }
    }
}
