using System.Xml.Linq;

namespace LedController.PcTests.Simulation;

public sealed class RecordingTests : IDisposable
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void OnlyTheLedThatChangedIsAnimated()
    {
        SimulatorRun.Of("@wait 1s\nset cat4016:9 on # <b>&\n@wait 1s\nset cat4016:9 off\n@wait 2s", "--speed", "instant", "--record", _folder["run.svg"]).Succeeded();
        XDocument picture = XDocument.Load(_folder["run.svg"]);
        XElement animation = Assert.Single(picture.Descendants(Svg + "circle").Elements());
        Assert.Equal("0;1;0", (string?)animation.Attribute("values"));
        Assert.Matches(@"^0;0\.2[56]\d*;0\.5[01]\d*$", (string?)animation.Attribute("keyTimes"));
        Assert.Contains("> set cat4016:9 on # <b>&", picture.Descendants(Svg + "text").Select(text => text.Value));
    }

    [Fact]
    public void CaptionsShowPressesButNoWaitsAndMarkWhatIsCut()
    {
        SimulatorRun.Of($"stop # {new string('x', 80)}\n@wait 100ms\n@press 0x60 4\n@wait 200ms\n@leds", "--record", _folder["run.svg"]).Succeeded();
        IEnumerable<string> captions = XDocument.Load(_folder["run.svg"]).Descendants(Svg + "text").Where(text => text.HasElements).Select(text => text.Value);
        Assert.Equal([$"> stop # {new string('x', 46)}…", "@press 0x60 4"], captions);
    }

    [Fact]
    public void ALongRunIsCutWithANote()
    {
        SimulatorRun run = SimulatorRun.Of("blink cat4106 10s\n@wait 5min", "--record", _folder["run.svg"]);
        Assert.Equal((0, "note: the recording holds the first 120 s"), (run.ExitCode, run.Error.Trim()));
        Assert.Contains("dur=\"120s\"", File.ReadAllText(_folder["run.svg"]));
    }

    [Fact]
    public void TheReadmesScriptPlaysCleanlyAndStaysSmall()
    {
        SimulatorRun.Of(string.Empty, "--board", Repository.PathOf("docs/demo/marquee.board"), "--script", Repository.PathOf("docs/demo/demo.txt"), "--record", _folder["demo.svg"]).Succeeded();
        Assert.InRange(new FileInfo(_folder["demo.svg"]).Length, 10_000, 200_000);
    }

    public void Dispose() => _folder.Dispose();
}
