using LedController.PcTests.Device;
using LedController.Simulator.Costs;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Ledctl;

public sealed class MonitorTests : IDisposable
{
    private readonly Tool _tool = new();
    private readonly Session _board = new(speed: Speed.Esp32);
    private readonly List<string> _opened = [];

    public MonitorTests()
    {
        _tool.Host.Programs = new FakeNanoff().Answer;
        _tool.Open = (port, _) =>
        {
            _opened.Add(port);
            return new TamperedLink(_board, text => text);
        };
    }

    public void Dispose()
    {
        _tool.Dispose();
        _board.Dispose();
    }

    [Fact]
    public void ShowsOnePromptAndCarriesKeysEvenIfAProgramLeftEchoOff()
    {
        _board.Run("echo off");
        _tool.Typing = new([("> ", "get cat32\r"), ("cat32 off\r\nok\r\n> ", "↑\b\b4016:0\r"), ("cat4016:0 off", "\u0004")]);

        _tool.Succeeds(_tool.Run("monitor"));

        Assert.Contains("Ctrl-D quits.\n> get cat32\r\n", _tool.Output);
    }

    [Fact]
    public void ALongPasteIsPacedByTheReplies()
    {
        string paste = string.Concat(Enumerable.Range(0, 1500).Select(i => $"set cat4016:{i % 64} on\r"));
        _tool.Typing = new([("> ", paste + "get cat32\r"), ("cat32 off", "\u001D")]);

        _tool.Succeeds(_tool.Run("monitor"));

        Assert.DoesNotContain("error", _tool.Output);
        Assert.True(_tool.Output.Split("\nok\r").Length > 1500);
    }

    [Fact]
    public void APastedCrLfEndsOneLine()
    {
        _tool.Typing = new([("> ", "set cat32 on\r\nstop\r\nget cat32\r\n"), ("cat32 off", "\u001D")]);

        _tool.Succeeds(_tool.Run("monitor"));

        Assert.Equal(3, _tool.Output[.._tool.Output.IndexOf("cat32 off", StringComparison.Ordinal)].Split("\nok\r").Length);
    }

    [Fact]
    public void NeedsAKeyboard() => _tool.Fails(_tool.Run("monitor"), "send --file -");

    [Theory]
    [InlineData("COM3", "--console", "usb")]
    [InlineData("COM7")]
    [InlineData("COM1", "--monitor-port", "com1")]
    public void FlashGoesOnToThePromptOnTheConsolesPort(string console, params string[] options)
    {
        _tool.Host.Ports = ["COM1", "COM3", "COM7"];
        _tool.Typing = new([("> ", "\u0004")]);

        _tool.Succeeds(_tool.Run(["flash", "--port", "COM3", "--monitor", "--packages", _tool.Host.Feed, .. options]));

        Assert.Equal([console], _opened);
        Assert.Matches(@"Deployed\. .*\n(! .*\n)?LedController .*\n> ", _tool.Output);
    }

    [Fact]
    public void AMissingAdapterIsNoticedBeforeTheBuild()
    {
        _tool.Typing = [];

        _tool.Fails(_tool.Run("flash", "--port", "/dev/ttyUSB0", "--monitor"), "--monitor-port", "--console usb");

        Assert.Empty(_tool.Host.Calls);
    }
}
