using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary><c>then=restore</c>: an effect that borrows LEDs and gives them back.</summary>
public sealed class AlertTests
{
    private static readonly string[] Shows =
    [
        "frame a5c3", "set cat9532:0-7 25%", "blink cat9532:8-11 500ms", "set cat32 60%", "set cat4016.brightness 40%", "blink cat4016:2-9 400ms",
        "play cat4016 chase", "play cat4016:3-12 chase step=300ms", "play cat4016:15-0 scanner width=3", "play cat4016:0-9+cat9532:0-3 wipe", "play cat4016:4-11 counter",
        "play cat4016 scroll pattern=00111", "play cat4016:8-23 alternate step=200ms", "play cat32+cat4106 breathe", "fade cat32+cat9532:12-15 80% 4s",
        "play cat4016:0-7 chase repeat=1", "fade cat4106 30% 700ms", "text \"Hello there\" step=100ms", "playlist chase 700ms wipe 900ms target=cat4016:0-11",
    ];

    private static readonly string[] Alerts =
    [
        "blink all 200ms repeat=3", "blink cat4016:5-6 100ms repeat=9", "play all strobe repeat=4", "play cat4016:0-15 wipe step=20ms repeat=1",
        "blink cat9532:2-13+cat32 300ms max=50% repeat=2", "play cat4016.brightness keys 5% 300ms on 300ms repeat=1", "play cat4016:4-20 alternate step=200ms repeat=2",
    ];

    [Fact]
    public void AnAlertFlashesAndGivesBackWhatWasShowing()
    {
        using Session session = new();
        session.Run("frame 5", "set cat32 30%", "blink cat4016:0-2+cat32 200ms repeat=2 then=restore", "@wait 30ms");
        Assert.Equal(["### 1", "... 0", "### 1", "... 0", "#.# 0.3", "#.# 0.3"], session.EachStep(6, () => FormattableString.Invariant($"{session.Strip(3)} {session.Cat32.Brightness:0.#}")));
    }

    // One controller gets the alerts and the other does not. Once they are over, both must look alike.
    [Fact]
    public void AfterAnyAlertsTheShowIsWhereItWouldHaveBeen()
    {
        Random random = new(15);
        for (int round = 0; round < SessionExtensions.Rounds(60); round++)
        {
            string[] show = random.GetItems(Shows, random.Next(1, 5));
            string[] alerts = [.. random.GetItems(Alerts, random.Next(1, 4)).Select(alert => alert + " then=restore")];
            Assert.True(Look(show, []).SequenceEqual(Look(show, alerts)), string.Join("; ", [.. show, .. alerts]));
        }

        static List<string> Look(string[] show, string[] alerts)
        {
            using Session session = new();
            session.Run(["echo off", .. show]);
            long startUs = session.NowUs;
            foreach (string alert in alerts)
            {
                session.Run("@wait 150ms", alert);
            }

            session.Wait((startUs + 2_510_000 - session.NowUs) / 1000.0);
            List<string> looks = session.EachStep(20, () => session.Leds);
            Assert.Empty(session.Violations);
            return looks;
        }
    }

    [Fact]
    public void LedsThatALaterCommandNamesLeaveTheAlertForGood()
    {
        using Session session = new();
        session.Run("frame 3", "blink cat4016:0-3 200ms repeat=3 then=restore", "set cat4016:1 off", "set cat4016:2 on");
        Assert.All(session.EachStep(5, () => session.Strip(4)), strip => Assert.Equal(".#", strip[1..3]));
        session.Wait(300);
        Assert.Equal("#.#.", session.Strip(4));
    }

    [Fact]
    public void StopEndsAnAlertAndWhatWasBeneathIt()
    {
        using Session session = new();
        session.Run("play cat4016 chase", "set cat32 on", "play all strobe repeat=5 then=restore", "stop", "@wait 2s");
        Assert.True(session.IsDark());
    }

    [Fact]
    public void StopEndsAnAlertOnTheBrightnessAboveAPlaylist()
    {
        using Session session = new();
        session.Run("frame 1", "scene save a", "playlist a 1h", "blink cat4016.brightness 1s repeat=9 then=restore", "stop");
        Assert.DoesNotContain("running", session.Run("status").Text, StringComparison.Ordinal);
    }

    [Fact]
    public void ASceneSavedDuringAnAlertPlaysItOverTheSameShow()
    {
        using Session session = new();
        session.Run("frame 9", "set cat32 30%", "blink all 1s repeat=2 then=restore", "scene save a", "stop", "scene load a", "@wait 100ms");
        Assert.Equal("####", session.Strip(4));
        session.Wait(2100);
        Assert.Equal("#..#", session.Strip(4));
        Assert.Equal(0.3, session.Cat32.Brightness, 0.001);
    }

    [Theory]
    [InlineData("blink cat32 1s then=restore", "then=restore needs an end")]
    [InlineData("play cat4016 chase repeat=forever then=restore", "then=restore needs an end")]
    [InlineData("play cat4016 chase repeat=1 then=stay", "use restore")]
    [InlineData("play cat4016 chase repeat=1 then=restore then=restore", "then")]
    public void AnAlertWithoutAnEndIsRefused(string line, string explanation)
    {
        using Session session = new();
        Assert.Contains(explanation, session.Refused(line), StringComparison.Ordinal);
    }
}
