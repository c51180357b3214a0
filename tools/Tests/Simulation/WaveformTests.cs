using System.Globalization;

namespace LedController.PcTests.Simulation;

/// <summary>Has sigrok's decoders, which share nothing with this project, read the simulator's waveforms.</summary>
public sealed class WaveformTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public void I2cCarriesTheDatasheetExample()
    {
        // A reset makes the firmware write every register in one go, from the boot scene.
        Play("set cat9532:0-3 on\nset cat9532:4-7 30%\nblink cat9532:8-11 500ms\nscene save boot\n@powercycle\n@wait 50ms");
        string bytes = Decode("i2c:scl=cat9532_scl:sda=cat9532_sda:address_format=unshifted", "i2c=address-write:data-write:stop");
        Assert.Contains("C0 12 00 4D 4B 80 55 AA FF 00 Stop", bytes);
    }

    [Theory]
    [InlineData(1_000_000)]
    [InlineData(25_000_000)]
    public void SpiCarriesTheFarthestChipFirst(int clockHz)
    {
        Play("frame 8001c0de12345678\n@wait 50ms", $"config cat4016.clock {clockHz}");
        Assert.Contains("80 01 C0 DE 12 34 56 78", Decode("spi:clk=cat4016_clk:mosi=cat4016_sin", "spi=mosi-data"));
    }

    [Theory]
    [InlineData("cat4106", "cat4106_enable", 30.0, "1000.0 μs")]
    [InlineData("cat32", "cat32_shdn", 30.0, "50.0 μs")]
    [InlineData("cat4016.brightness", "cat4016_blank", 70.0, "250.0 μs")]
    public void PwmHasItsDutyAndPeriod(string target, string signal, double highPercent, string period)
    {
        Play($"set {target} 30%\n@wait 50ms");
        string[] last = [.. Annotations($"pwm:data={signal}", "pwm=duty-cycle:period").TakeLast(2)];
        Assert.Equal(highPercent, double.Parse(last[0].TrimEnd('%'), CultureInfo.InvariantCulture), 0.1);
        Assert.Equal(period, last[1]);
    }

    [Fact]
    public void TheUartCarriesBothDirections()
    {
        Play("echo off\n#hi");
        Assert.Contains("23 68 69 0D", Decode("uart:rx=console_rx:baudrate=115200", "uart=rx-data"));
        Assert.EndsWith("6F 6B 0D 0A", Decode("uart:rx=console_tx:baudrate=115200", "uart=rx-data"));
    }

    public void Dispose() => _folder.Dispose();

    private void Play(string script, string board = "") => SimulatorRun.Of(script, "--speed", "instant", "--vcd", _folder["run.vcd"], "--board", _folder.Write("test.board", board)).Succeeded();

    private IEnumerable<string> Annotations(string decoder, string rows) =>
        ChildProcess.Run("sigrok-cli", "-I", "vcd", "-i", _folder["run.vcd"], "-P", decoder, "-A", rows).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(": ")[^1]);

    private string Decode(string decoder, string rows) => string.Join(' ', Annotations(decoder, rows));
}
