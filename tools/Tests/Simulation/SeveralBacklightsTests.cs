using LedController.Emulators;
using LedController.Simulator.Sessions;
using VirtualEsp32;

namespace LedController.PcTests.Simulation;

/// <summary>Drives the breadboard's pins directly, so that its wiring is checked apart from the firmware's.</summary>
public sealed class SeveralBacklightsTests
{
    private static readonly Dictionary<string, string> Lists = new()
    {
        ["cat4106.enable"] = "26,14,15",
        ["cat4106.fault"] = "none,32",
        ["cat32.shdn"] = "27,5",
        ["cat32.dimming"] = "shdn,logic",
        ["cat32.control"] = "none,17",
        ["cat32.minimum"] = "12.5%",
    };

    private readonly Breadboard _breadboard;

    public SeveralBacklightsTests()
    {
        Board board = Board.Default;
        _breadboard = new Breadboard(key => Lists.GetValueOrDefault(key) ?? board[key]);
    }

    [Fact]
    public void EachChipFollowsItsOwnPinsAndCircuit()
    {
        _breadboard.OnPwm(0, 14, 1000, 0.5);
        _breadboard.OnLevel(0, 15, high: true);
        _breadboard.OnPwm(0, 27, 20_000, 0.25);
        _breadboard.OnLevel(0, 5, high: true);
        List<string> lines = [];
        LedReport.Write(_breadboard, lines.Add);
        Assert.Equal(["@ cat4106:0 0%", "@ cat4106:1 50%", "@ cat4106:2 100%", "@ cat32:0 25%", "@ cat32:1 12.5%"], lines[2..]);
        Assert.Empty(_breadboard.Violations);
    }

    [Theory]
    [InlineData(0, PinPull.High)]
    [InlineData(1, PinPull.Low)]
    [InlineData(2, PinPull.High)]
    public void OnlyTheChipOnAFaultPinPullsItLow(int broken, PinPull expected)
    {
        Array.ForEach([26, 14, 15], pin => _breadboard.OnLevel(0, pin, high: true));
        _breadboard.Cat4106s[broken].Strings = StringFault.Open;
        _breadboard.Machine.Coast(1_000_000);
        Assert.Equal(expected, _breadboard.Sense(32));
    }

    [Fact]
    public void SignalsAndViolationsNameTheChip()
    {
        int[] pins = [26, 14, 32, 5, 17];
        Assert.Equal(["cat4106_0_enable", "cat4106_1_enable", "cat4106_1_fault", "cat32_1_shdn", "cat32_1_control"], pins.Select(_breadboard.SignalOn));
        _breadboard.OnPwm(0, 17, 20_000, 0.5);
        Assert.Equal(["CAT32:1: the logic step is driven by PWM"], _breadboard.Violations);
    }
}
