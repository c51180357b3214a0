using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary>No save breaks a stored scene, and a note names whatever a save leaves out.</summary>
public sealed class KeepingTests
{
    private const string ShowIsLeftOut = "note: what the LEDs show is not saved; scene save boot keeps it for the next start";

    [Theory]
    [InlineData("play cat4016:0-7 w", "anim new w", "scene save other", "has no frames")]
    [InlineData("play cat4016:0-7 w", "anim new w", "save", "has no frames")]
    [InlineData("play cat4016:0-7 w", "anim add w 100 1s", "save", "needs 9 LEDs where the target has 8")]
    [InlineData("playlist w 1s target=cat4016:7-0", "anim add w 1ff 1s", "scene save other", "needs 9 LEDs where the target has 8")]
    [InlineData("playlist \"w mode=bounce\" 1s target=cat4016:0-7", "anim new w", "save", "has no frames")]
    public void AnAnimationThatAStoredSceneCouldNotPlayIsHeldBack(string show, string change, string save, string why)
    {
        using Session session = new();
        session.Run("anim new w", "anim add w 81 10s", show, "scene save boot", "stop", change, "anim new v", "anim add v 1 1s");
        Assert.Contains($"note: anim w is not saved and its stored copy stays: the boot scene plays it, and it now {why}", session.Run(save).Lines);
        Assert.Equal(["anim w (unsaved)", "anim v"], session.Run("anim list").Lines);
        Assert.Contains("note: unsaved changes are dropped: animations", session.Run("reboot").Lines);
        session.Run("version");
        Assert.Equal("#......#", session.Strip(8));
    }

    [Fact]
    public void AnAnimationThatStillFitsOrThatNoSceneNeedsIsSaved()
    {
        using Session session = new();
        session.Run("anim new w", "anim add w 1 10s", "anim new v", "anim add v 1 1s", "play cat4016:0-7 w", "scene save boot");
        Assert.Empty(session.Run("anim new w", "anim add w ff 1s", "anim new v", "save").Lines);
        session.Reset();
        Assert.Equal(("########.", "anim new v"), (session.Strip(9), session.Run("anim show v").Text));
    }

    [Fact]
    public void AWiderAnimationIsSavedWithTheOnlySceneThatPlaysItAndRefusedWhileAnotherDoes()
    {
        using Session session = new();
        session.Run("anim new w", "anim add w 1 10s", "play cat4016:0-3 w", "scene save a", "scene save b", "anim add w ff 1s");
        Assert.Contains("anim w is playing but now needs 8 LEDs where the target has 4", session.Refused("scene save c"), StringComparison.Ordinal);
        session.Run("play cat4016:0-7 w");
        Assert.Contains("anim w cannot be saved: scene b plays it", session.Refused("scene save a"), StringComparison.Ordinal);
        session.Run("scene delete b", "scene save a", "reboot", "scene load a");
        Assert.Contains("anim add w ff 1s", session.Run("anim show w").Lines);
    }

    [Theory]
    [InlineData("anim delete w", "scene x plays w", "scene tour plays w")]
    [InlineData("scene delete x", "scene tour plays x")]
    [InlineData("anim delete x")]
    [InlineData("scene delete tour")]
    public void DeletingNamesEveryStoredSceneThatItBreaks(string line, params string[] notes)
    {
        using Session session = new();
        session.Run("anim new w", "anim add w 1 1s", "anim new x", "play cat32 w", "scene save x", "playlist x 1s \"w step=1s\" 1s", "scene save tour", "stop");
        Assert.Equal(notes.Select(note => $"note: {note}; save that scene again"), session.Run(line).Lines);
    }

    [Fact]
    public void DeletingASceneNamesTheButtonsThatLoadIt()
    {
        using Session session = new();
        session.Run("scene save day", "scene save night", "anim new night", "button 4,7 night", "button 5 day", "save", "reboot");
        Assert.Empty(session.Run("anim delete night").Lines);
        Assert.Equal(["note: button 4,7 loads night; give it another scene, or save one of that name"], session.Run("scene delete night").Lines);
    }

    [Theory]
    [InlineData("set z on")]
    [InlineData("set cat32+z +10%")]
    [InlineData("frame 1 target=z")]
    [InlineData("playlist chase 1s target=z")]
    public void ASceneThatIsEnteredCannotDependOnAZone(string line)
    {
        using Session session = new();
        session.Run("zone z cat4106", "scene new s", "scene add " + line);
        Assert.Contains("write the LEDs in place of 'z'", session.Refused("scene end"), StringComparison.Ordinal);
    }

    [Fact]
    public void ASceneThatIsEnteredInFreeFormRaisesNoFalseAlarm()
    {
        using Session session = new();
        session.Run("anim new w", "anim add w 1 1s", "scene new s", "scene add frame 0x00 FF_FF", "scene add set cat32 -10%", "scene add fade cat9532:2-3 +10% 1s");
        session.Run("scene add set all on", "scene add playlist w 1s", "scene end", "anim add w ffff 1s", "config cat4016.chips 1");
        Assert.Empty(session.Run("save").Lines);
    }

    [Fact]
    public void DeletingWhatTheRunningPlaylistPlaysGetsANoteAndKeepsItOutOfAScene()
    {
        using Session session = new();
        session.Run("scene save a", "scene save b", "playlist a 1h b 1h");
        Assert.Equal(["note: the running playlist plays b; start another"], session.Run("scene delete b").Lines);
        Assert.Contains("b is gone", session.Refused("scene save tour"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("stop", "chase", "would take its place")]
    [InlineData("stop", "w", "would take its place")]
    [InlineData("playlist wipe 1s", "day", "cannot hold a playlist")]
    [InlineData("demo", "day", "cannot hold a playlist")]
    public void ASceneThatWouldChangeAStoredPlaylistIsRefused(string show, string name, string harm)
    {
        using Session session = new();
        session.Run("anim new w", "anim add w 1 1s", "scene save day", "playlist day 1s chase 1s w 1s", "scene save boot", "stop", show);
        int changes = session.Flash.ChangeCount;
        Assert.Matches($"the boot scene has {name} in its playlist, so .*{harm}", session.Refused($"scene save {name}"));
        Assert.Equal(changes, session.Flash.ChangeCount);
        session.Run("scene save scanner");
    }

    [Theory]
    [InlineData("set cat4016:16 on", "config cat4016.chips 1", "it needs cat4016:16")]
    [InlineData("play cat4016:8-19 chase", "config cat4016.chips 1", "it needs cat4016:16-19")]
    [InlineData("playlist chase 1s target=cat4016:31-0", "config cat4016.chips 1", "it needs cat4016:16-31")]
    [InlineData("play cat4016 w", "config cat4016.chips 1", "anim w needs 17 LEDs where the target has 16")]
    [InlineData("play cat4016 chase", "config cat4016.chips 0", "it needs cat4016")]
    [InlineData("set cat4016.brightness 5%", "config cat4016.blank none", "it needs cat4016.brightness")]
    [InlineData("blink cat9532:3 1s", "config cat9532.addresses none", "it needs cat9532:3")]
    [InlineData("fade cat4106+cat32 on 1h", "config cat32.shdn none", "it needs cat32")]
    [InlineData("set cat4106 on", "config cat4106.enable none", "it needs cat4106")]
    [InlineData("text \"Hi\"", "config matrix.columns 9", "does not fit")]
    [InlineData("text \"Hi\"", "config matrix.rows 4", "rows")]
    public void SettingsUnderWhichAStoredSceneWillNotLoadGetANote(string show, string setting, string why)
    {
        using Session session = new();
        session.Run("anim new w", "anim add w 10000 1s", show, "scene save s", "stop", setting);
        string note = session.Run("save").Lines[0];
        Assert.StartsWith("note: scene s does not load with these settings: ", note, StringComparison.Ordinal);
        Assert.Contains(why, note, StringComparison.Ordinal);
        session.Run("reboot");
        session.Refused("scene load s");
    }

    [Theory]
    [InlineData("set cat4016:15 on", "config cat4016.chips 1")]
    [InlineData("play cat4016 wipe step=1ms", "config cat4016.chips 1")]
    [InlineData("text \"Hi\"", "config cat4016.chips 2")]
    [InlineData("play cat9532 w", "gpio 15 in")]
    public void SettingsThatAStoredSceneSurvivesGetNone(string show, string setting)
    {
        using Session session = new();
        session.Run("anim new w", "anim add w ffff 1s", show, "@wait 40ms", "scene save s", "stop", setting);
        Assert.Empty(session.Run("save").Lines);
        session.Run("reboot", "scene load s");
    }

    [Fact]
    public void ASceneThatWaitingSettingsWillBreakGetsANote()
    {
        using Session session = new();
        session.Run("config cat32.shdn none", "save", "set cat32 on");
        Assert.Equal(["note: scene s does not load with these settings: it needs cat32"], session.Run("scene save s").Lines);
    }

    [Fact]
    public void SettingsThatLeaveAZoneWithoutItsLedsGetANote()
    {
        using Session session = new();
        session.Run("zone near cat4016:0-15", "zone far cat4016:12-19", "save", "config cat4016.chips 1");
        Assert.Equal(["note: zone far cannot be used with these settings: it needs cat4016:16-19"], session.Run("save").Lines);
    }

    [Fact]
    public void SavingOverSettingsThatWereSetAsideSaysSo()
    {
        using Session session = new();
        session.Run("config cat4016.chips 8", "save", "zone z cat32", "@boot held", "@reset", "@boot released");
        Assert.Equal(["note: these settings replace the saved ones that were not in use"], session.Run("save").Lines);
    }

    [Fact]
    public void SavingASceneDoesNotEmptySettingsThatHaveJustBeenDamaged()
    {
        using Session session = new();
        session.Run("config frame.rate 25", "save", "save", "@damage led0b.txt 45", "anim new a");
        Assert.Contains("the settings are damaged", session.Refused("scene save s"), StringComparison.Ordinal);
        Assert.Equal("config frame.rate 25", session.Run("@reset", "config frame.rate").Text);
    }

    [Fact]
    public void ASkippedBootSceneStaysInStatus()
    {
        using Session session = new();
        session.Run("set cat32 on", "scene save boot", "config cat32.shdn none", "save", "reboot", "@wait 1min");
        Assert.Contains("the boot scene was skipped: scene boot, line 1: this board has no cat32", session.Run("status").Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("set cat32 40%")]
    [InlineData("set cat4016.brightness 40%")]
    [InlineData("blink cat9532:0 1s")]
    [InlineData("play all sparkle step=20ms")]
    [InlineData("play cat4106 breathe")]
    [InlineData("playlist chase 100ms wipe 100ms")]
    public void SaveAndRebootSayThatTheShowIsLeftOutUntilTheBootSceneHoldsIt(string show)
    {
        using Session session = new();
        Assert.Empty(session.Run("save").Lines);
        Assert.Equal([ShowIsLeftOut], session.Run(show, "save").Lines);
        Assert.Equal(["note: what the LEDs show is dropped, since the boot scene does not hold it"], session.Run("reboot").Lines);
        Assert.Empty(session.Run(show, "scene save boot", "@wait 330ms", "save").Lines);
        Assert.Empty(session.Run("reboot").Lines);
        Assert.Equal([ShowIsLeftOut], session.Run("stop", "set cat4016.brightness on", "save").Lines);
    }

    [Theory]
    [InlineData("gpio 2-3 high", "save", "the level of gpio 2-3 is not stored")]
    [InlineData("gpio 2 low", "scene save s", "the level of gpio 2 is not stored")]
    [InlineData("gpio 2 low", "reboot", "the level of gpio 2 is not stored")]
    [InlineData("zone z cat32", "scene save s", "a scene holds no zones")]
    [InlineData("config frame.rate 25", "scene save s", "a scene holds no settings")]
    [InlineData("scene new s", "save", "the lines entered for scene s are not stored")]
    [InlineData("scene new s", "reboot", "the lines entered for scene s are not stored")]
    [InlineData("button 4", "scene save s", "a scene holds no settings")]
    [InlineData("zone z cat32", "reboot", "dropped: zones")]
    [InlineData("config frame.rate 25", "reboot", "dropped: settings")]
    public void ANoteNamesWhatElseIsLeftOut(string change, string command, string note)
    {
        using Session session = new();
        Assert.Contains(note, session.Run(change, command).Text, StringComparison.Ordinal);
    }
}
