using LedController.Simulator.Costs;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Drivers;

/// <summary>Holds the drivers to the work that they are counted to do on an ESP32, whatever the firmware around them costs.</summary>
public sealed class DriverCostTests : IDisposable
{
    private readonly Session _session = new(profile: true);

    [Fact]
    public void ADimLevelReachesTheCat9532InThreeMilliseconds()
    {
        _session.TakeProfile();
        _session.Run("set cat9532:0-3 30%");
        Profile profile = _session.TakeProfile();
        Assert.Equal(1, Row(profile, "I2cDeviceTarget.Write").Self.Calls);
        Assert.InRange(EachMs(profile, "Cat9532.SetLevels") + EachMs(profile, "Cat9532.Plan") + Row(profile, "Registers.Update").Inclusive.Milliseconds, 1, 3);
    }

    [Fact]
    public void SixteenChangingLevelsAreRefittedInNineMilliseconds()
    {
        _session.Run([.. Enumerable.Range(0, 16).Select(led => $"play cat9532:{led} breathe period={2000 + (130 * led)}ms"), "@wait 20s"]);
        _session.TakeProfile();
        _session.Wait(3000);
        Profile profile = _session.TakeProfile();
        Assert.InRange(Row(profile, "LevelFit.Fit").Self.Calls, 60, 151);
        Assert.InRange(EachMs(profile, "Cat9532.Plan"), 1, 9);
        Assert.InRange(EachMs(profile, "Cat9532.SetLevels"), 0.01, 0.16);
    }

    [Fact]
    public void AFrameOfTheChainIsSentInASixthOfAMillisecond()
    {
        _session.Run("play cat4016 chase step=20ms");
        _session.TakeProfile();
        _session.Wait(1000);
        Profile profile = _session.TakeProfile();
        Assert.InRange(EachMs(profile, "Cat4016.Send"), 0.01, 0.16);
        Assert.Equal(0, Row(profile, "Cat4016.Send").Inclusive.Allocations);
    }

    public void Dispose() => _session.Dispose();

    private static MethodCost Row(Profile profile, string name) => Assert.Single(profile.Methods, row => row.Name == name);

    private static double EachMs(Profile profile, string name) => Row(profile, name).Inclusive.Milliseconds / Row(profile, name).Self.Calls;
}
