using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class BarTests
{
    [Fact]
    public void ABarFollowsItsReadingsWithoutDropping()
    {
        using Session session = new();
        session.Run("echo off", "play cat4016:0-9 bar level=70%", "@wait 1s");
        List<int> heights = [];
        foreach (int percent in (int[])[80, 70, 90])
        {
            session.Run($"play cat4016:0-9 bar level={percent}%");
            heights.AddRange(session.EachStep(2, () => session.Cat4016.LatchedCount));
        }

        Assert.Equal([8, 8, 7, 7, 8, 9], heights);
    }

    [Theory]
    [InlineData("cat4016:0-39", "")]
    [InlineData("cat4016:45-6", "")]
    [InlineData("cat4016:3-42", "dir=reverse")]
    [InlineData("cat4016:60-63,20-1+cat9532:15-0", "")]
    [InlineData("cat4016:60-63,20-1+cat9532", "dir=reverse")]
    public void ABarMovesAnLedAStepFromWhereverItIs(string target, string direction)
    {
        Random random = new(1);
        using Session session = new();
        int Lit() => session.Cat4016.LatchedCount + Enumerable.Range(0, 16).Count(session.Cat9532.IsLit);
        session.Run("echo off");
        for (int reading = 0; reading < 25; reading++)
        {
            int from = Lit();
            int to = random.Next(41);
            bool jumps = random.Next(2) == 0;
            session.Run(FormattableString.Invariant($"play {target} bar level={to * 2.5}% step={(jumps ? 0 : 200)}ms {direction}"));
            for (int step = 1; step <= 3; step++)
            {
                session.Wait(step == 1 ? 60 : 200);
                Assert.Equal(jumps ? to : from + Math.Clamp(to - from, -step, step), Lit());
            }
        }
    }

    [Theory]
    [InlineData("level=50% step=0ms", "##.. ##..")]
    [InlineData("level=25%", "###. ##.. #... #...")]
    [InlineData("level=25% dir=reverse", ".### ..## ...# ...#")]
    [InlineData("level=0%", "###. ##.. #... .... ....")]
    [InlineData("level=50% repeat=2", "#... ##.. #... ##.. ##..")]
    public void AFullBarFallsUnlessItHasACount(string options, string steps)
    {
        using Session session = new();
        session.Run("echo off", "set cat4016:0-3 on", $"play cat4016:0-3 bar {options}");
        Assert.Equal(steps.Split(' '), session.EachStep(steps.Split(' ').Length, () => session.Strip(4)));
    }

    [Theory]
    [InlineData("level=30% step=0ms", 0)]
    [InlineData("level=30% step=1s", 10_000)]
    public void ABarLoadsAsItWasSaved(string options, int travelMs)
    {
        using Session session = new();
        session.Run("set cat4016:0-9 on", $"play cat4016:0-9 bar {options}", "scene save a", "stop", "reboot", "scene load a");
        session.Wait(travelMs);
        Assert.Equal("###.......", session.Strip(10));
    }

    // A reading in its usual form takes a short cut, which one more option turns off.
    [Fact]
    public void AReadingMeansTheSameWithAndWithoutTheShortCut()
    {
        string[] levels = ["0%", "7%", "100%", "101%", "0.04%", "0.004%", "12.5%", "12.55%", "99.999%", "50.%", ".5%", "5,5%", "007%", "12345%", "%", "5", "5%%", "5 %", "on", "1.2.3%", "5ms"];
        string[] steps = ["step=0ms", "step=20ms", "step = 5 ms", "step=99999ms", "step=1s", "step=ms", "step=5m", "step=5%", "step=1.5ms", "lstep=20ms", "ste", "level=1%", "step=0ms step=0ms", "# step=0ms", ""];
        using Session session = new("config cat4016.chips 256");
        session.Run("echo off");
        string Outcome(string options) => $"{session.Run("stop").Text}{session.Send($"play cat4016 bar {options}")} {session.Cat4016.LatchedCount}";
        foreach (string options in levels.Select(level => $"level={level} step=0ms").Concat(steps.SelectMany(step => (string[])[$"level=3% {step}", $"{step} level=3%"])))
        {
            Assert.Equal(Outcome("repeat=forever " + options), Outcome(options));
        }
    }

    [Fact]
    public void AMovingBarIsReportedAsItWasTyped()
    {
        using Session session = new();
        Assert.Contains("running play cat4016:0-9 bar level=72.5% step=900ms", session.Run("play cat4016:0-9 bar level=72.5% step=900ms", "status").Lines);
    }

    [Fact]
    public void OnlyABarWithALevelTakesAStepOfNothing()
    {
        using Session session = new();
        Assert.Contains("out of range", session.Refused("play cat4016 bar step=0ms"), StringComparison.Ordinal);
    }
}
