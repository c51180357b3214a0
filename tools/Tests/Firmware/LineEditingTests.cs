using LedController.Simulator.Live;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class LineEditingTests
{
    private const string Version = "LedController 0.";

    [Theory]
    [InlineData("versiox\x7Fn\r")]
    [InlineData("versiox\bn\n")]
    [InlineData("\b\x7Fversion\r\n")]
    [InlineData("vrsion\e[D\e[D\e[D\e[D\e[De\r")]
    [InlineData("ersio\eOHv\eOFn\r")]
    [InlineData("xversion\e[1~\e[3~\e[4~\r")]
    [InlineData("ersio\x01v\x05n\r")]
    [InlineData("junk\x15version\r")]
    [InlineData("junk\x03version\r")]
    [InlineData("ver\e[15~\e[1;5P\eOP\e[[A\e]0;title\a\eP1$r\e\\\e(B\exsion\r")]
    [InlineData("\e[200~version\e[201~\r")]
    [InlineData("versé\x7Fion\r")]
    [InlineData("\uFEFF\u00A0 VerSion\u202F\t# né\r")]
    [InlineData("version\e\r")]
    [InlineData("vers\t\r")]
    public void KeysEditTheLineWhetherTheyComeTogetherOrApart(string keys)
    {
        using Session session = new();
        string together = session.Type(keys);
        session.TakeOutput();
        foreach (byte key in System.Text.Encoding.UTF8.GetBytes(keys))
        {
            session.SendBytes(key);
            session.Wait(120);
        }

        foreach (string output in new[] { together, session.Output })
        {
            Assert.Equal(["ok"], SessionExtensions.Closings(output));
            Assert.Contains(Version, output, StringComparison.Ordinal);
            Assert.DoesNotContain('\e', output);
        }
    }

    [Fact]
    public void TheScreenShowsTheLineAsEdited()
    {
        using Session session = new();
        List<string> screen = [];
        new ScreenLine(screen.Add).Write("> " + session.Type("st cat32xx on\e[D\e[D\e[D\x7F\x7F\x01\e[Ce\r"));
        Assert.Equal(["> set cat32 on", "ok"], screen.Select(line => line.TrimEnd()));
    }

    [Fact]
    public void EveryKindOfLineEndGetsOneReply()
    {
        using Session session = new();
        Assert.Equal(5, SessionExtensions.Closings(session.Type("\r\n\n\r\r\n\r")).Length);
        Assert.Empty(SessionExtensions.Closings(session.Type("\n")));
    }

    [Fact]
    public void UpAndDownWalkTheHistory()
    {
        using Session session = new();
        session.Run("frame 1", "frame 2", "frame 2", "frame 3");
        session.Type("\e[A\e[A\e[A\e[A\e[B\r");
        Assert.Equal(".#..", session.Strip(4));
        Assert.Equal("> ", session.Type("\e[A\e[B\r")[^2..]);
    }

    [Theory]
    [InlineData("sel", "ftest ")]
    [InlineData("set cat95", "32 ")]
    [InlineData("set ca", "t")]
    [InlineData("set le", "ft ")]
    [InlineData("play left scan", "ner ")]
    [InlineData("play left scanner wi", "dth=")]
    [InlineData("config matrix.ser", "pentine ")]
    [InlineData("config stream.protocol r", "enard ")]
    [InlineData("scene lo", "ad ")]
    [InlineData("scene load ev", "ening ")]
    [InlineData("calc cat32 ra", "dj ")]
    [InlineData("text \"a b\" sc", "roll=")]
    [InlineData("help fad", "e ")]
    public void TabCompletes(string typed, string added)
    {
        using Session session = new();
        session.Run("zone left cat4016:0-31", "scene save evening");
        session.Type(typed);
        session.TakeOutput();
        session.SendBytes(9);
        session.Wait(100);
        Assert.Equal(added, session.Output);
    }

    [Fact]
    public void TabListsTheChoicesWhenThereAreSeveral()
    {
        using Session session = new();
        session.Type("st\t");
        session.Wait(100);
        Assert.EndsWith("st\r\n  stop  status  stats\r\n> st", session.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void APastedTabIsASpaceAndNeverCompletesAName()
    {
        using Session session = new();
        session.Run("scene save evening");
        Assert.Equal("ok", session.Send("set\tcat4016:1\t\ton").Closing);
        session.Refused("scene delete ev\t");
        Assert.Equal(["scene evening"], session.Run("scene list").Lines);
    }

    [Fact]
    public void AnAnnouncementGetsItsOwnLineAndTheTypingComesBack()
    {
        using Session session = new();
        session.Type("set ca");
        session.Run("@unplug 0x60", "@wait 7s");
        Assert.Matches("> set ca\r\n! cat9532 0x60 does not answer[^\r]*\r\n> set ca$", session.Output);
    }

    [Fact]
    public void EchoOffLeavesOnlyReplies()
    {
        using Session session = new();
        session.Run("echo off");
        Assert.Equal("ok\r\nok\r\n", session.Type("set cat32 on\n\n"));
    }

    [Fact]
    public void TheLongestLineHoldsAFrameFor256ChipsAndALongerOneIsDroppedWhole()
    {
        using Session session = new("config cat4016.chips 256");
        session.Run(("frame 0x8" + new string('0', 1023)).PadRight(1100));
        Assert.True(session.Cat4016.IsLit(4095));
        foreach (string line in new[] { "frame 1".PadRight(1101), "frame 1".PadRight(5000) + "frame 2", "frame 1".PadRight(1105) + "\b\b\b\b\b\b\b\b" })
        {
            Assert.Equal(["error: the line is longer than 1100 characters, so none of it ran"], SessionExtensions.Closings(session.Type(line + "\r")));
            Assert.True(session.Cat4016.IsLit(4095));
        }
    }

    [Fact]
    public void AnOverflowIsReportedAndNoDamagedLineRuns()
    {
        using Session session = new();
        session.Run("echo off");
        session.TakeOutput();

        // The replies to help hold the input back. Any splice of two frames would light a pattern that no line holds.
        string paste = string.Concat(Enumerable.Range(0, 1500).Select(i => i % 20 == 0 ? "help\n" : $"frame {new string("1248"[i % 4], 16)}\n"));
        HashSet<string> frames = [];
        session.Cat4016.Changed += () => frames.Add(session.Cat4016.Frame);
        session.SendBytes(paste.Bytes());
        session.Wait(10_000);
        string[] closings = SessionExtensions.Closings(session.Output);
        Assert.NotEqual(0, session.Machine.Uart.DroppedBytes);
        Assert.All(closings[..^1], closing => Assert.Equal("ok", closing));
        Assert.StartsWith("error: the input buffer overflowed", closings[^1], StringComparison.Ordinal);
        Assert.All(frames, frame => Assert.Single(frame.Distinct()));
        Assert.Equal(1, session.Figure("stats", "overflows"));
    }
}
