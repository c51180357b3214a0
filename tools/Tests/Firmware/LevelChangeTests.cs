using LedController.Simulator.Costs;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary>Relative levels, crossfades, and blinks with a level and a count.</summary>
public sealed class LevelChangeTests
{
    private const int Cat32Pin = 27;

    [Theory]
    [InlineData("set cat32 +10%", 0.5)]
    [InlineData("set cat32 + 10 %", 0.5)]
    [InlineData("SET cat32+10%", 0.5)]
    [InlineData("set cat32 -12,5%", 0.275)]
    [InlineData("set cat32 - 10%", 0.3)]
    [InlineData("set cat32 +70%", 1)]
    [InlineData("set cat32 -70%", 0)]
    [InlineData("fade cat32 +20% 100ms", 0.6)]
    [InlineData("fade cat32 -100% 100ms", 0)]
    public void ARelativeLevelMovesFromThePresentOneAndStopsAtTheEnds(string line, double expected)
    {
        using Session session = new();
        session.Run("set cat32 40%", line, "@wait 200ms");
        Assert.Equal(expected, session.Cat32.Brightness, 0.001);
    }

    [Theory]
    [InlineData("set cat9532:0-2 +25%")]
    [InlineData("fade cat9532:0-2 +25% 200ms")]
    public void EachLedMovesFromItsOwnLevel(string line)
    {
        using Session session = new();
        session.Run("set cat9532:1 25%", "set cat9532:2 90%", line, "@wait 300ms");
        Assert.Equal([0.25, 0.5, 1, 0], Enumerable.Range(0, 4).Select(session.Cat9532.GetDuty));
    }

    [Fact]
    public void ARelativeLevelLeavesTheChainsLedsAloneAndIsNeverTakenForARange()
    {
        using Session session = new();
        Assert.Contains("leaves it alone", session.Run("set cat4016:0 on", "set all -10%").Text, StringComparison.Ordinal);
        Assert.Equal("#.", session.Strip(2));
        Assert.Contains("only on or off", session.Refused("set cat4016 +10%"), StringComparison.Ordinal);
        session.Refused("set cat9532:0-3%");
    }

    [Fact]
    public void ACrossfadeMovesSteadyLevelsAndCutsTheRest()
    {
        using Session session = new();
        session.Run("set cat32 on", "set cat9532:0 25%", "frame 2", "blink cat9532:1 500ms", "play cat4106 strobe", "scene save next");
        session.Run("stop", "set cat9532:2 on", "frame 1", "scene load next 2s", "@wait 980ms");
        Assert.Equal(".#", session.Strip(2));
        Assert.StartsWith("cat9532:1 blink 500ms 50%", session.Run("get cat9532:1").Text, StringComparison.Ordinal);

        // CIE 1931: half of the lightness is 18.4% of the luminance.
        Assert.Equal(0.184, session.Cat32.Brightness, 0.01);
        Assert.InRange(session.Cat9532.GetDuty(2), 0.05, 0.25);
        Assert.Contains("running fade ", session.Run("status").Text, StringComparison.Ordinal);
        session.Wait(1100);
        Assert.Equal((1, 0.25, 0), (session.Cat32.Brightness, session.Cat9532.GetDuty(0), session.Cat9532.GetDuty(2)));
        Assert.DoesNotContain("running fade", session.Run("status").Text, StringComparison.Ordinal);
    }

    [Fact]
    public void ASceneSavedDuringACrossfadeGoesOnToWhereItWasHeading()
    {
        using Session session = new();
        session.Run("set cat32 60%", "set cat4106 20%", "scene save a", "stop", "scene load a 10s", "@wait 1s", "scene save b", "stop", "scene load b", "@wait 9100ms");
        Assert.Equal(0.6, session.Cat32.Brightness, 0.001);
        Assert.Equal(0.2, session.Cat4106.Brightness, 0.001);
    }

    [Fact]
    public void APlaylistFadesBetweenItsScenesWithoutPassingThroughDarkness()
    {
        using Session session = new();
        session.Run("set cat32 30%", "scene save low", "set cat32 90%", "scene save high", "set cat32 30%");
        session.Trace.Clear();
        session.Run("playlist low 1s high 1s fade=500ms", "@wait 3900ms");
        double[] duties = [.. session.PwmWrites(Cat32Pin).Select(write => write.High)];
        Assert.All(duties, duty => Assert.InRange(duty, 0.299, 0.901));
        Assert.All(duties.Zip(duties.Skip(1)), pair => Assert.InRange(Math.Abs(pair.First - pair.Second), 0, 0.05));
        Assert.InRange(duties.Length, 70, 80);
    }

    [Theory]
    [InlineData("playlist chase 1s wipe 1s")]
    [InlineData("scene delete day")]
    public void APlaylistThatIsReplacedOrFailsGivesTheBrightnessBack(string line)
    {
        using Session session = new();
        session.Run("frame ff", "scene save day", "set cat4016.brightness 0%", "scene save night", "playlist day 1s night 1s", "@wait 1500ms", line, "@wait 1s", "stop", "set cat4016 on");
        Assert.Equal(1, session.Cat4016.Brightness);
    }

    [Theory]
    [InlineData("scene load dim 2s")]
    [InlineData("blink cat4016.brightness 200ms repeat=20 then=restore")]
    public void StopKeepsTheBrightnessThatACrossfadeOrAnAlertWouldLeave(string line)
    {
        using Session session = new();
        session.Run("set cat4016.brightness 30%", "frame ff", "scene save dim", "stop", line, "@wait 100ms", "stop", "frame ff");
        Assert.Equal(0.3, session.Cat4016.Brightness, 0.01);
    }

    [Theory]
    [InlineData("set cat4016:3 on", true)]
    [InlineData("play cat4016 chase", true)]
    [InlineData("set cat4016:3 off", false)]
    [InlineData("set cat32 on", false)]
    public void LightingTheChainAtNoBrightnessGetsANote(string line, bool isNoted)
    {
        using Session session = new();
        session.Run("set cat4016.brightness 0%");
        Assert.Equal(isNoted, session.Run(line).Text.Contains("stays dark", StringComparison.Ordinal));
    }

    [Fact]
    public void TheBootSceneFadesInByTheManualsRecipe()
    {
        using Session session = new(speed: Speed.Esp32);
        session.Run("frame ff", "set cat32 80%", "scene save day", "playlist day 24h fade=3s", "@wait 1min", "scene save boot");
        session.Trace.Clear();
        session.Run("@powercycle");
        Assert.InRange(session.Cat4016.Brightness, 0, 0.02);
        session.Wait(3200);
        double[] duties = [.. session.PwmWrites(Cat32Pin).Select(write => write.High).SkipWhile(duty => duty > 0.5)];
        Assert.Equal(duties.Order(), duties);
        Assert.InRange(duties.Length, 100, 155);
        Assert.Equal(0.8, session.Cat32.Brightness, 0.001);
        Assert.Equal((8, 1), (session.Cat4016.LatchedCount, session.Cat4016.Brightness));
    }

    [Theory]
    [InlineData("cat32")]
    [InlineData("cat9532:0")]
    public void ABlinkTakesALevelAndACountAndEndsDark(string target)
    {
        using Session session = new();
        session.Run($"blink {target} 200ms max=25% repeat=2", "@wait 30ms");
        Assert.Equal([0.25, 0, 0.25, 0, 0, 0], session.EachStep(6, () => Math.Round(session.Cat32.Brightness + session.Cat9532.GetDuty(0), 2)));
        Assert.DoesNotContain("running", session.Run("status").Text, StringComparison.Ordinal);
    }

    [Fact]
    public void ABlinksOptionsSurviveAScene()
    {
        using Session session = new();
        session.Run("blink cat32 2Hz 20% max=40% repeat=900", "scene save a", "stop", "scene load a");
        Assert.Contains("running blink cat32 500ms 20% max=40% repeat=900", session.Run("status").Lines);
    }

    [Fact]
    public void APlaylistPlaysBuiltInEffectsWithTheirOptions()
    {
        using Session session = new();
        session.Run("playlist chase 300ms \"Wipe dir = reverse\" 300ms target=cat4016:0-3", "scene save list", "stop", "scene load list", "@wait 30ms");
        Assert.Equal(["#...", ".#..", "..#.", "...#", "..##", ".###", "#..."], session.EachStep(7, () => session.Strip(4)));
    }

    [Theory]
    [InlineData("playlist chase 1s \"wipe width=3\" 1s", "'width' is not an option here")]
    [InlineData("playlist chase 1s breathe 1s", "only on or off")]
    [InlineData("playlist breathe 1s", "target=")]
    [InlineData("frame cat4016:0-7 ff", "target=")]
    [InlineData("playlist chase 1s \"reboot now\" 1s", "'reboot' is not an effect")]
    [InlineData("playlist chase 1s \"reboot\" 1s", "'reboot' is not")]
    [InlineData("playlist \"\" 1s", "is not an effect with its options")]
    public void AWrongItemIsRefusedAtOnceAndChangesNothing(string line, string explanation)
    {
        using Session session = new();
        session.Run("frame 5");
        Assert.Contains(explanation, session.Refused(line), StringComparison.Ordinal);
        session.Wait(1500);
        Assert.Equal("#.#.", session.Strip(4));
    }
}
