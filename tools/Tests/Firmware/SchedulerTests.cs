using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class SchedulerTests
{
    [Theory]
    [InlineData(50, 20)]
    [InlineData(100, 10)]
    [InlineData(25, 40)]
    public void AChaseSendsEvenFramesEachOneLedOn(int rate, int stepMs)
    {
        using Session session = new();
        session.Run($"config frame.rate {rate}", $"play cat4016 chase step={stepMs}ms", "stats reset");
        session.Trace.Clear();
        session.Wait(2000);
        List<long> times = session.TimesOf("spi");
        List<int> lit = [.. session.Trace.Where(e => e.Kind == "spi").Select(e => Convert.ToUInt64(e.Detail.Replace(" ", "", StringComparison.Ordinal), 16)).Select(System.Numerics.BitOperations.Log2)];
        Assert.Equal(2 * rate, times.Count);
        Assert.All(times.Zip(times.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, (stepMs * 1000) - 100, (stepMs * 1000) + 100));
        Assert.All(lit.Zip(lit.Skip(1)), pair => Assert.Equal((pair.First + 1) % 64, pair.Second));
        Assert.Equal(0, session.Figure("stats", "late"));
        Assert.InRange(session.Figure("stats", "frames"), 2 * rate, (2 * rate) + 10);
    }

    [Theory]
    [InlineData("set cat4016:3 on")]
    [InlineData("play cat4016 scroll pattern=11 step=20ms")]
    [InlineData("play cat4016 same")]
    [InlineData("text \"   \" step=20ms")]
    [InlineData("play cat32 breathe")]
    public void AnUnchangedChainIsOnlyRefreshedOnceASecond(string command)
    {
        using Session session = new();
        session.Run("anim new same", "anim add same 5 20ms", "anim add same 5 20ms", command, command);
        session.Trace.Clear();
        session.Run(command, command, "@wait 4900ms");
        Assert.InRange(session.TimesOf("spi").Count, 4, 6);
    }

    [Fact]
    public void LateFramesAreSkippedAndCountedWithoutDrift()
    {
        using Session session = new();
        session.Run("echo off", "anim new a", "anim add a 1 100ms", "anim add a 2 200ms", "play cat4016:48-49 a", "play cat4016:0-47 chase");
        long startUs = session.NowUs;
        session.Run("fade cat9532:0 on 1s", "@fault i2c stuck", "@wait 200ms", "@fault i2c none");
        session.Wait(((startUs + 4_040_000) - session.NowUs) / 1000.0);
        Assert.Equal(40, session.Strip(48).IndexOf('#', StringComparison.Ordinal));
        Assert.Equal(".#", session.Strip(50)[48..]);
        Assert.InRange(session.Figure("stats", "late"), 48, 51);
        Assert.InRange(session.Figure("stats", "worst"), 1_000_000, 1_010_000);
    }

    [Fact]
    public void LongRepliesAndAPasteMakeNoFrameLate()
    {
        using Session session = new();
        session.Run("play cat4016 chase step=20ms", "stats reset");
        session.Trace.Clear();
        session.TakeOutput();
        string output = session.Type(string.Concat(Enumerable.Range(0, 100).Select(i => i % 10 == 0 ? "help config\r\n" : $"calc cat9532 pwm {i}%\r\n")));
        Assert.Equal(Enumerable.Repeat("ok", 100), SessionExtensions.Closings(output));
        Assert.Equal(
            Enumerable.Range(0, 100).Where(i => i % 10 != 0).Select(i => $"PWM {Math.Round(i * 2.56)} "),
            output.Split("\r\n").Where(line => line.StartsWith("PWM", StringComparison.Ordinal)).Select(line => line[..line.IndexOf('(', StringComparison.Ordinal)]));
        List<long> times = session.TimesOf("spi");
        Assert.All(times.Zip(times.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 17_500, 22_500));
        Assert.Equal(0, session.Figure("stats", "late"));
        Assert.Empty(session.Violations);
    }

    [Theory]
    [InlineData(1L << 31)]
    [InlineData(1L << 32)]
    public void AFadeEndsOnTimeAcrossAWrapOfMilliseconds(long wrapMs)
    {
        using Session session = new(beforePower: breadboard => breadboard.Machine.StartUptimeUs = (wrapMs - 1000) * 1000);
        session.Run("echo off", "fade cat32 on 2s");
        long startUs = session.NowUs;
        session.Wait(3000);
        Assert.Equal(1, session.PwmWrites(27)[^1].High);
        Assert.InRange(session.PwmWrites(27)[^1].TimeUs - startUs, 1_995_000, 2_000_000);
        Assert.InRange(session.Figure("stats", "uptime"), wrapMs / 1000, (wrapMs / 1000) + 3);
    }

    [Fact]
    public void DiagnosisAndTheBenchmarkLeaveTheFramesRunning()
    {
        using Session session = new();
        session.Run("play cat4016 chase step=20ms", "stats reset", "diag");
        Assert.StartsWith("note: this clock does not see", session.Run("bench").Text, StringComparison.Ordinal);
        Assert.Equal(0, session.Figure("stats", "late"));
    }

    [Fact]
    public void TheHeapStaysWithinItsBudgets()
    {
        using Session small = new();
        Assert.InRange(small.HeapBytes, 4096, 24 * 1024);
        using Session large = new("config cat4016.chips 64");
        large.Run($"text \"{new string('W', 80)}\"");
        Assert.InRange(large.HeapBytes, small.HeapBytes + 8192, 48 * 1024);
    }

    [Fact]
    public void WhatWouldNotFitIsRefusedWithItsSizeAndChangesNothing()
    {
        using Session session = new("config cat4016.chips 256\nconfig matrix.rows 63\nconfig matrix.order columns");
        session.Run("play cat4016 chase");
        Assert.Matches(@"needs \d{6} bytes of heap and \d+ are spare", session.Refused($"text \"{new string('W', 240)}\""));
        Assert.Contains("running play cat4016 chase", session.Run("status").Lines);
    }

    [Fact]
    public void AnAnimationMakesRoomForItsReplacement()
    {
        using Session session = new();
        string text = $"text \"{new string('W', 240)}\"";
        session.Run(text, text, "scene save a", "scene save b", "scene load a", "playlist a 1s b 1s", "@wait 5s");
        Assert.Contains("running playlist a 1s b 1s", session.Run("status").Lines);
    }

    [Fact]
    public void AnAnimationThatMadeRoomInVainGoesOnInItsOwnTime()
    {
        static List<string> Watch(string line)
        {
            using Session session = new();
            string text = $"text \"{string.Concat(Enumerable.Repeat("Abc", 80))}\" step=100ms";
            session.Run("echo off", "anim new a", "anim add a 1 1s", text, "play cat32 a", "scene save s", "stop", "anim delete a", text);
            long startUs = session.NowUs;
            session.Run("set cat4016:63 on");
            session.Refused(line);
            session.Wait(((startUs + 2_040_000) - session.NowUs) / 1000.0);
            return session.EachStep(10, () => session.Cat4016.Frame);
        }

        List<string> frames = Watch("scene load s");
        Assert.Equal(Watch("nonsense"), frames);
        Assert.NotEqual(frames[0], frames[1]);
    }

    [Fact]
    public void ASmallSceneCanBeSavedOnASmallHeap()
    {
        using Session session = new(File.ReadAllText(Repository.PathOf("boards/esp32-c3-devkitm.board")) + "config cat9532.addresses 60,61,62,63,64,65,66,67");
        session.Run("set cat9532 on", "scene save boot", "reboot");
        Assert.Equal(1, session.Cat9532.GetDuty(0));
    }

    [Theory]
    [InlineData(15)]
    [InlineData(30)]
    [InlineData(33)]
    public void AFlashShorterThanAFrameIsNeverLost(int rate)
    {
        using Session session = new();
        session.Run($"config frame.rate {rate}", "play cat4016:0 strobe");
        session.Trace.Clear();
        session.Wait(60_100);
        Assert.Equal(300, session.Trace.Count(e => e.Kind == "spi" && e.Detail.EndsWith("01", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(64)]
    [InlineData(256)]
    public void AHundredWholeFramesCanBePastedWithEchoOn(int chips)
    {
        using Session session = new($"config cat4016.chips {chips}");
        string paste = string.Concat(Enumerable.Range(0, 100).Select(i => $"frame {i:D2}{new string('5', (4 * chips) - 2)}\r\n"));
        Assert.Equal(Enumerable.Repeat("ok", 100), SessionExtensions.Closings(session.Type(paste)));
    }

    [Fact]
    public void TargetsAndAnimationsCannotBeCutIntoEndlessPieces()
    {
        using Session session = new("config cat4016.chips 64");
        static string Every(int first, int count) => "cat4016:" + string.Join(',', Enumerable.Range(0, count).Select(i => first + (2 * i)));
        Assert.Contains("more than 80 separate ranges", session.Refused($"play {Every(0, 81)} scroll"), StringComparison.Ordinal);
        session.Run("play cat4016 scroll", $"set {Every(1, 79)} on", "scene save s", "scene load s");
        Assert.Contains("cut an animation into more than 80", session.Refused("set cat4016:500 on"), StringComparison.Ordinal);
    }

    [Fact]
    public void FillingTheHeapEndsInRefusalsAndStopStillWorks()
    {
        using Session session = new("config cat4016.chips 256");
        string frame = new('5', 1024);
        List<Reply> replies = [.. Enumerable.Range(0, 120).Select(i => session.Send(i % 15 == 0 ? $"anim new a{i / 15}" : $"anim add a{i / 15} {frame} 1s"))];
        Assert.Contains(replies, reply => reply.Closing!.Contains("bytes of heap", StringComparison.Ordinal));
        Assert.InRange(session.Figure("stats", "heap"), 8 * 1024, 28 * 1024);
        Assert.Contains("reading this line needs", session.Refused(string.Concat(Enumerable.Repeat("x ", 150)) + new string('x', 700)), StringComparison.Ordinal);
        session.Run("set all on", "stop", "anim delete a0");
    }
}
