using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;

namespace LedController.PcTests.Simulation;

public sealed class VirtualPwmTests : MachineTest
{
    // Counts are floor(2^bits * floor(duty * 10000) / 10000), with the bits of nanoFramework's ESP32 driver.
    [Theory]
    [InlineData("esp32", 1000, 0.30005, "0.299988")]
    [InlineData("esp32", 1000, 0.57, "0.569885")]
    [InlineData("esp32", 20000, 0.00045, "0.000000")]
    [InlineData("esp32", 20000, 0.00055, "0.000488")]
    [InlineData("esp32", 1215, 0.00015, "0.000092")]
    [InlineData("esp32", 2432, 0.00015, "0.000061")]
    [InlineData("esp32s3", 1000, 0.00015, "0.000000")]
    [InlineData("esp32c3", 1000, 1.0, "1.000000")]
    public void TruncatesTheDutyTwice(string chip, int frequencyHz, double duty, string share)
    {
        Use(chip);
        Open(4, DeviceFunction.PWM1, frequencyHz, duty).Start();
        Assert.Equal([$"pwm 4 {frequencyHz} {share}"], Wires);
    }

    [Theory]
    [InlineData("esp32", new[] { "0 0.000000", "1000 0.250000", "2000 0.500000" })]
    [InlineData("esp32s3", new[] { "0 0.000000", "1000 0.500000" })]
    public void AppliesADutyAtTheNextPeriod(string chip, string[] expected)
    {
        Use(chip);
        PwmChannel channel = Open(4, DeviceFunction.PWM1, 1000, 0);
        channel.Start();
        channel.DutyCycle = 0.25;
        channel.DutyCycle = 0.5;
        Machine.Sleep(10);
        Assert.Equal(expected, Trace.Select(traced => $"{traced.TimeUs - Trace[0].TimeUs} {traced.Detail.Split(' ')[2]}"));
    }

    [Fact]
    public void SixteenChannelsRunAtEightFrequencies()
    {
        int[] pins = [2, 4, 5, 12, 13, 14, 15, 16, 17, 18, 19, 21, 22, 23, 25, 26];
        int HertzOf(int index) => 1000 * (1 + (index / 2));
        PwmChannel[] channels = [.. pins.Select((pin, index) => Open(pin, DeviceFunction.PWM1 + (index * 0x100), HertzOf(index), 0.5))];
        Array.ForEach(channels, channel => channel.Start());
        Assert.Equal(pins.Select((pin, index) => $"pwm {pin} {HertzOf(index)} 0.500000"), Wires.Distinct());
        Assert.Empty(Machine.Traps);
    }

    [Fact]
    public void AnEarlyDutyInTheSecondGroupNeedsThatGroupAndItsFirstTimer()
    {
        PwmChannel first = Open(4, DeviceFunction.PWM1, 1000, 0);
        PwmChannel eleventh = Open(5, DeviceFunction.PWM11, 1000, 0);
        PwmChannel thirteenth = Open(12, DeviceFunction.PWM13, 1000, 0);
        first.Start();
        Assert.Throws<ArgumentException>(() => eleventh.DutyCycle = 0.5);
        eleventh.Start();
        thirteenth.DutyCycle = 0.5;
        AssertTrap("PWM9's timer is idle");
    }

    [Fact]
    public void AnEarlyDutyWhileTheFirstTimerIsIdleIsATrap()
    {
        PwmChannel first = Open(26, DeviceFunction.PWM3, 1000, 0);
        PwmChannel second = Open(27, DeviceFunction.PWM5, 20000, 0);
        first.Start();
        second.DutyCycle = 0;
        Assert.Contains("PWM1's timer is idle", Assert.Single(Machine.Traps), StringComparison.Ordinal);
    }

    [Fact]
    public void StopSilencesEveryChannel()
    {
        PwmChannel first = Open(25, DeviceFunction.PWM1, 1000, 1);
        PwmChannel second = Open(26, DeviceFunction.PWM3, 1000, 0);
        first.Start();
        second.Start();
        first.Stop();
        second.DutyCycle = 0.5;
        Machine.Sleep(10);
        Assert.Equal(0.5, second.DutyCycle);
        Assert.Equal(["pwm 25 1000 1.000000", "pwm 26 1000 0.000000", "pwm 25 1000 0.000000"], Wires);
        AssertTrap("stored but not applied");
    }

    [Fact]
    public void APairSharesItsFrequency()
    {
        PwmChannel first = Open(25, DeviceFunction.PWM1, 1000, 0.25);
        PwmChannel second = Open(26, DeviceFunction.PWM2, 2000, 0);
        first.Start();
        second.Start();
        Assert.Contains("pwm 25 2000 0.500000", Wires);
        AssertTrap("share a PWM timer");
    }

    [Fact]
    public void CreatingAfterAStartIsATrap()
    {
        Open(25, DeviceFunction.PWM1, 1000, 0).Start();
        Open(26, DeviceFunction.PWM3, 1000, 0);
        AssertTrap("created after another was started");
        Assert.Throws<ArgumentException>(() => Open(27, DeviceFunction.PWM9, 1000, 0));
    }

    [Fact]
    public void ALowFrequencyOverflows()
    {
        Open(25, DeviceFunction.PWM1, 100, 0.82).Start();
        AssertTrap("overflows 32 bits");
    }

    [Fact]
    public void AC3HasSixChannels()
    {
        Use("esp32c3");
        Map((4, DeviceFunction.PWM6), (5, DeviceFunction.PWM7));
        AssertTrap("PWM7 does not exist");
    }

    [Fact]
    public void RefusesWhatTheRealDriverRefuses()
    {
        Assert.Null(PwmChannel.CreateFromPin(25));
        Assert.Throws<ArgumentException>(() => Open(34, DeviceFunction.PWM1, 1000, 0));
        Assert.Throws<ArgumentException>(() => Open(25, DeviceFunction.PWM1, 1000, 1.01));
    }

    private static PwmChannel Open(int pin, DeviceFunction channel, int frequencyHz, double duty)
    {
        Map((pin, channel));
        return PwmChannel.CreateFromPin(pin, frequencyHz, duty);
    }
}
