using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class PowerBudgetTests
{
    // From the datasheets, for the default resistors: 50 x 1.2 V / 3 k; 4 x 103 x 1.2 V / 6.19 k; 225 x 0.1 V / 1.13 k.
    private static double Milliamps(Session session) =>
        (session.Cat4016.LatchedCount * 20 * session.Cat4016.Brightness) + (session.Cat4106.Brightness * 79.871) + (session.Cat32.Brightness * 19.912);

    [Fact]
    public void StatusEstimatesTheCurrentFromEachResistor()
    {
        using Session session = new();
        session.Run("set cat4016:0-9 on", "set cat4016.brightness 50%", "set cat4106 on", "set cat32 on");
        Assert.Equal(200, session.Figure("status", "power"));
        session.Run("config cat4016.rset 1.5k", "config cat9532.current 5", "set cat9532:0-3 50%");
        Assert.Equal(310, session.Figure("status", "power"));
    }

    [Theory]
    [InlineData("set cat9532 on", "status")]
    [InlineData("blink cat9532:3 1s", "status")]
    [InlineData("set cat9532 on", "config power.budget 500")]
    public void LedsOfUnknownCurrentAreSaidToBeLeftOut(string before, string command)
    {
        using Session session = new();
        Assert.Contains("CAT9532 LEDs are left out until cat9532.current is set", session.Run(before, command).Text, StringComparison.Ordinal);
        Assert.DoesNotContain("left out", session.Run("config cat9532.current 10", "status").Text, StringComparison.Ordinal);
    }

    [Fact]
    public void ScalesJustEnoughAndLetsGoAgain()
    {
        using Session session = new();
        session.Run("config power.budget 320mA", "set cat4016 on", "@wait 5ms");
        Assert.Equal(0.25, session.Cat4016.Brightness, 0.001);
        Assert.Contains("average, not the peak", session.Run("status").Text, StringComparison.Ordinal);
        session.Run("frame ffff", "@wait 5ms");
        Assert.Equal(1, session.Cat4016.Brightness);
        session.Run("set cat4016 on", "config power.budget off", "@wait 5ms");
        Assert.Equal(1, session.Cat4016.Brightness);
    }

    [Theory]
    [InlineData("play cat4016 wipe step=20ms")]
    [InlineData("play cat4016 counter step=1ms")]
    [InlineData("play cat4016 sparkle count=8 step=20ms")]
    [InlineData("play cat4016 flash")]
    [InlineData("play cat4016:3-60 scroll pattern=0x000000000000000000FFFFFFFFFFFFFFFF step=20ms")]
    [InlineData("text \"#W#\" step=20ms")]
    [InlineData("blink cat4016 100ms")]
    [InlineData("play all breathe period=500ms min=20%")]
    [InlineData("play cat4016 bar level=90% step=1ms")]
    public void HoldsAtEveryLatchAndEveryChangeOfDuty(string command)
    {
        using Session session = new();
        session.Run("anim new flash", "anim add flash 1 20ms", "anim add flash FFFFFFFFFFFFFFFF 20ms", "config power.budget 150");
        double most = 0;
        session.Cat4016.Changed += () => most = Math.Max(most, session.Cat4016.LatchedCount * 20 * session.Cat4016.Brightness);
        session.Run(command, "@wait 2s", "set cat4016:5-9,40 on", "@wait 1s", "set cat4106+cat32 on", "@wait 5ms");
        Assert.InRange(most, 140, 150);
        Assert.All(session.EachStep(20, () => Milliamps(session)), milliamps => Assert.InRange(milliamps, 30, 150));
        Assert.Empty(session.Violations);
    }

    [Fact]
    public void ACat32WithFixedStepsTakesTheStepBelowItsShare()
    {
        using Session session = new("config cat32.control 14\nconfig cat32.dimming logic");
        session.Run("config power.budget 18", "set cat32 on");
        Assert.Equal(0.25, session.Cat32.Brightness, 0.001);
    }
}
