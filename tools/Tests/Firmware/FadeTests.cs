using LedController.Simulator.Costs;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class FadeTests
{
    // CIE 1931, on a scale of 0 to 100.
    private static double LightnessOf(double duty) => duty > 216.0 / 24389 ? (116 * Math.Cbrt(duty)) - 16 : duty * 24389 / 27;

    [Theory]
    [InlineData(0, 100)]
    [InlineData(80, 0.5)]
    [InlineData(0.2, 1)]
    public void FollowsThePerceptualCurveAndEndsOnTargetAndOnTime(double from, double to)
    {
        using Session session = new(speed: Speed.Esp32);
        session.Run("echo off", FormattableString.Invariant($"set cat4106 {from}%"), FormattableString.Invariant($"fade cat4106 {to}% 2s"));
        long startUs = session.NowUs;
        session.Trace.Clear();
        session.Wait(3000);

        // The least pulse is 0.1%, and the first one out of shutdown 10%.
        List<(long TimeUs, double High)> writes = [.. session.PwmWrites(26).Skip(from == 0 ? 1 : 0)];
        Assert.All(writes.Where(write => write.High > 0.0012), write =>
        {
            double part = Math.Round((write.TimeUs - startUs) / 20_000.0) / 100;
            Assert.Equal(LightnessOf(from / 100) + (part * (LightnessOf(to / 100) - LightnessOf(from / 100))), LightnessOf(write.High), 0.1);
        });
        Assert.All(writes.Zip(writes.Skip(1)), pair => Assert.Equal(Math.Sign(to - from), Math.Sign(pair.Second.High - pair.First.High)));
        Assert.InRange(writes.Count, 75, 100);
        Assert.Equal(to / 100, writes[^1].High, 0.00002);
        Assert.InRange(writes[^1].TimeUs - startUs, 1_975_000, 2_000_000);
        Assert.Empty(session.Violations);
    }

    [Fact]
    public void EachLedFadesFromItsOwnLevelAndOneCanBeTakenAway()
    {
        using Session session = new(speed: Speed.Esp32);
        session.Run("echo off", "set cat9532:1 on", "fade cat9532:0-2 18.42% 2s", "set cat9532:2 on", "@wait 980ms");
        Assert.Equal(25, LightnessOf(session.Cat9532.GetDuty(0)), 1.0);
        Assert.Equal(75, LightnessOf(session.Cat9532.GetDuty(1)), 1.0);
        Assert.Equal(1, session.Cat9532.GetDuty(2));
    }

    [Fact]
    public void ACat9532FadeTakesOneTransactionAFrameAtMost()
    {
        using Session session = new(speed: Speed.Esp32);
        session.Run("fade cat9532 on 1s");
        session.Trace.Clear();
        session.Wait(1000);
        List<long> times = session.TimesOf("i2c");
        Assert.InRange(times.Count, 40, 50);
        Assert.All(times.Zip(times.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 19_000, 200_000));
    }

    [Fact]
    public void BreatheAndKeysPassThroughTheirLevels()
    {
        using Session session = new(speed: Speed.Esp32);
        session.Run("echo off", "play cat32 breathe period=400ms repeat=1", "@wait 5ms");
        Assert.Equal([0, 50, 100, 50, 0, 0], session.EachStep(6, () => Math.Round(LightnessOf(session.Cat32.Brightness))));
        session.Run("play cat32 keys 50% 0s 50% 200ms on 0s 25% 100ms repeat=2", "@wait 5ms");
        Assert.Equal([0.5, 0.5, 1, 0.5, 0.5, 1, 0.25, 0.25], session.EachStep(8, () => session.Cat32.Brightness));
    }

    [Fact]
    public void FlickerWandersWithinItsRange()
    {
        using Session session = new(speed: Speed.Esp32);
        session.Run("play cat32 flicker min=25% max=50%", "@wait 5ms");
        List<double> levels = session.EachStep(100, () => session.Cat32.Brightness);
        Assert.InRange(levels.Min(), 0.249, 0.27);
        Assert.InRange(levels.Max(), 0.47, 0.5);
    }

    [Fact]
    public void BlinkKeepsItsPeriodAndDutyOnEveryChip()
    {
        using Session session = new(speed: Speed.Esp32);
        session.Run("echo off", "blink all 400ms 25%", "@wait 40ms");
        Assert.Equal(
            [4, 0, 0, 0, 4, 0, 0, 0],
            session.EachStep(8, () => new[] { session.Cat4016.IsLit(7), session.Cat9532.IsLit(7), session.Cat4106.Brightness > 0, session.Cat32.Brightness > 0 }.Count(lit => lit)));
    }

    [Fact]
    public void ThreeDimLevelsGetANoteWithWhatTheChipGives()
    {
        using Session session = new(speed: Speed.Esp32);
        Reply reply = session.Run("set cat9532:0 10%", "set cat9532:1 12%", "set cat9532:2 50%");
        Assert.Equal(session.Cat9532.GetDuty(0), session.Cat9532.GetDuty(1));
        Assert.Contains(FormattableString.Invariant($"cat9532:0-1 {100 * session.Cat9532.GetDuty(0):0.##}%, cat9532:2 50%"), reply.Text, StringComparison.Ordinal);
        Assert.Contains("best fit", session.Run("stop cat9532:1", "fade cat9532:1 on 1s").Text, StringComparison.Ordinal);
        Assert.Empty(session.Run("stop cat9532:1").Lines);
        Assert.Equal(26 / 256.0, session.Cat9532.GetDuty(0));
    }
}
