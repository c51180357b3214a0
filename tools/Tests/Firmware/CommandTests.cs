using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class CommandTests
{
    [Fact]
    public void NothingLightsAtStartAndTypedCommandsReachAllFourChips()
    {
        using Session session = new();
        Assert.True(session.IsDark());
        Assert.All(session.PwmWrites(26).Concat(session.PwmWrites(27)), write => Assert.Equal(0, write.High));
        session.Run("set cat4016:0,31 on", "set cat4016.brightness 25%", "set cat9532:2 30%", "set cat4106 30%", "set cat32 50%", "@wait 2ms");
        Assert.Equal("0000000080000001", session.Cat4016.Frame);
        Assert.Equal((0.25, 77 / 256.0, 0.5), (session.Cat4016.Brightness, session.Cat9532.GetDuty(2), session.Cat32.Brightness));
        Assert.Equal(0.3, session.Cat4106.Brightness, 0.0001);
        Assert.Empty(session.Violations);
    }

    [Fact]
    public void AChainFullOfOnesStaysDarkThroughARestartOfTheEsp32Alone()
    {
        using Session session = new();
        session.Run("set all on");
        List<bool> lit = [];
        session.Cat4016.Changed += () => lit.Add(session.Cat4016.LatchedCount > 0 && session.Cat4016.Brightness > 0);
        session.Reset();
        Assert.NotEmpty(lit);
        Assert.DoesNotContain(true, lit);
        Assert.True(session.IsDark());
    }

    [Theory]
    [InlineData("set cat9532:0-3,8 12.5%", "SET  Cat9532 : 0 - 3 , 8\u00A012,5 %")]
    [InlineData("set cat32 50%", "set cat32 050.000%   # half")]
    [InlineData("set cat32+cat4106 on", "set cat4106 + cat32 100%")]
    [InlineData("set cat9532:0-3 on", "set cat9532:0\u20133 on")]
    [InlineData("blink cat9532:1 1500ms 25%", "blink cat9532:1 1,5 S 25 %")]
    [InlineData("blink cat9532:1 1s 25%", "blink cat9532:1 1 second 25 percent")]
    [InlineData("config power.budget 1500", "config power.budget 1,5 A")]
    [InlineData("frame ff01", "frame 0X00_00 FF 01")]
    [InlineData("play cat4016 chase step=10s width=3", "play cat4016 CHASE Width = 3 step = 10 sec")]
    [InlineData("text \"I\"", "text \u201CI\u201D")]
    [InlineData("config cat4016.clock 2500000", "config CAT4016.Clock = 2,5 MHz")]
    [InlineData("config cat9532.addresses 0x60,0x62", "config cat9532.addresses 60, 0X62")]
    [InlineData("config cat4016.latch 14", "config cat4016.latch GPIO14")]
    public void PeoplesSpellingWorksAsTheCleanOneDoes(string clean, string typed)
    {
        static string After(string line)
        {
            using Session session = new();
            session.Run(line, "@wait 100ms");
            return session.Leds + session.Run("config").Text;
        }

        Assert.Equal(After(clean), After(typed));
        Assert.NotEqual(After(string.Empty), After(typed));
    }

    [Theory]
    [InlineData("sett all on", "'sett' is not a command (did you mean set?)")]
    [InlineData("set cat3 on", "'cat3' is not a target (did you mean cat32?); use cat4016")]
    [InlineData("set cat32 50", "'50' needs a unit; use on, off or 0% to 100%")]
    [InlineData("set cat32 100.01%", "'100.01%' is not a level")]
    [InlineData("set cat32 -x%", "'-x%' is not a level")]
    [InlineData("set cat32 of", "(did you mean o")]
    [InlineData("set cat32", "LEVEL is missing; usage: set TARGET LEVEL")]
    [InlineData("set cat32 on now", "'now' is one word too many")]
    [InlineData("set cat4016:0,64 off", "'64' is not an LED or a range of LEDs; use 0 to 63")]
    [InlineData("set cat4016:9-64 off", "'9-64' is not an LED")]
    [InlineData("set cat4016:4294967296 off", "use 0 to 63")]
    [InlineData("set cat4016 50%", "only on or off; set it so, or dim the chain as cat4016.brightness")]
    [InlineData("set cat4016 5 off", "as in cat4016:5")]
    [InlineData("set cat4106:1 off", "cat4106 is a single output")]
    [InlineData("fade cat32 off 2", "'2' needs a unit, as in 250ms or 1.5s")]
    [InlineData("fade cat32 off 99999999999999999999s", "is out of range; use 0ms to 24h")]
    [InlineData("fade cat32 off 1,500ms", "can be read in two ways")]
    [InlineData("blink cat32 0s", "use 10ms to 24h")]
    [InlineData("frame 10000000000000000", "lights an LED past the last; bit n is LED n, from 0 to 63")]
    [InlineData("frame 12g4", "'12g4' is not a hexadecimal number")]
    [InlineData("frame 0x", "is not a hexadecimal number")]
    [InlineData("play all chaes", "(did you mean chase?)")]
    [InlineData("play all chase stpe=1s", "'stpe' is not an option here (did you mean step?)")]
    [InlineData("play all chase step=1s step=2s", "step= is given twice")]
    [InlineData("play all chase dir=up", "use forward or reverse")]
    [InlineData("play cat4016 chase width=65", "from 1 to 64")]
    [InlineData("play all scroll pattern=012", "'012' is not a pattern")]
    [InlineData("play cat32 breathe min=60% max=50%", "min=60% is above max=50%")]
    [InlineData("play cat32 keys on 1s off", "TIME is missing")]
    [InlineData("text hello", "needs double quotes")]
    [InlineData("héllo", "character 2 is not printable ASCII")]
    [InlineData("text \"open", "closing quote is missing")]
    [InlineData("zone all cat32", "already has a meaning")]
    [InlineData("scene save ../x", "is not a name")]
    [InlineData("anim new chase", "already has a meaning")]
    [InlineData("config cat4106.frequency 200", "2 ms")]
    [InlineData("config cat4016.rset 3,000", "is not a whole number from 600")]
    [InlineData("config cat4016.chips 257", "from 0 to 256")]
    [InlineData("config chips 2", "(did you mean cat4016.chips?)")]
    [InlineData("config cat4016.latch 6", "belongs to the flash")]
    [InlineData("config cat4016.latch 35", "is input-only; free for it: 0,2,5,12,14-17,19")]
    [InlineData("config cat4016.latch 20", "does not exist")]
    [InlineData("config console.tx 1", "belongs to the debugger")]
    [InlineData("config cat9532.addresses 0x60,0x60", "listed twice")]
    [InlineData("config cat9532.addresses 0xC0", "from 0x60 to 0x67")]
    [InlineData("config board.chip esp32c3", "fixed by the board file")]
    [InlineData("reg 0x61", "there is no cat9532 at 0x61")]
    [InlineData("reg 0x60 input0 1", "read-only")]
    [InlineData("gpio 16 in", "use 0 to 15")]
    [InlineData("calc cat4016 rset 101mA", "use 2 mA to 100 mA")]
    [InlineData("calc cat32 rset 20", "needs a unit")]
    [InlineData("calc cat4106 power 36V 50mA", "7.2 W is over the CAT4106's 6 W; use at most 41.66 mA")]
    public void ABadLineIsExplainedAndChangesNothing(string line, string explanation)
    {
        using Session session = new();
        session.Run("set all on");
        string State() => session.Leds + session.Run("config").Text + session.Run("status").Text + session.Flash.ChangeCount;
        string before = State();
        Assert.Contains(explanation, session.Refused(line), StringComparison.Ordinal);
        Assert.Equal(before, State());
    }

    // The datasheets' own examples, with the E96 values worked by the series' table.
    [Theory]
    [InlineData("cat4016 rset 40mA", "RSET 1.5 kohm; nearest E96 1.5 kohm gives 40 mA")]
    [InlineData("cat4016 rset 750 ohm", "RSET 750 ohm gives 80 mA")]
    [InlineData("cat4106 rset 20 mA", "RSET 6.18 kohm; nearest E96 6.19 kohm gives 19.97 mA")]
    [InlineData("cat4106 vfmin 18V", "R7 20 kohm, R6 280 kohm; nearest E96 280 kohm gives 18 V")]
    [InlineData("cat4106 vfmax 24V 20k", "R5 20 kohm, R4 380 kohm; nearest E96 383 kohm gives 24.18 V")]
    [InlineData("cat4106 channel 600mV", "R3 20 kohm, R2 20 kohm; nearest E96 20 kohm gives 0.6 V")]
    [InlineData("cat4106 power 24V 50mA", "4.8 W of 6 W; at most 62.5 mA a string")]
    [InlineData("cat32 rset 40mA", "RSET 562.5 ohm; nearest E96 562 ohm gives 40.04 mA")]
    [InlineData("cat32 rmin 5mA", "RMIN 4.5 kohm; nearest E96 4.53 kohm gives 4.97 mA")]
    [InlineData("cat32 rincr 15mA", "RINCR 1.5 kohm; nearest E96 1.5 kohm gives 15 mA more")]
    [InlineData("cat32 rpwm 1,5k 3,3V", "RPWM 31.5 kohm; nearest E96 31.6 kohm gives 0.15 V on the RSET pin")]
    [InlineData("cat32 radj 3.3V 20mA 5mA", "RADJ 48 kohm; nearest E96 47.5 kohm gives 4.84 mA when dimmed")]
    [InlineData("cat9532 psc 500ms", "PSC 75 (0x4B) gives 500 ms")]
    [InlineData("cat9532 pwm 30%", "PWM 77 (0x4D) gives 30.08%")]
    [InlineData("cat9532 resistor 5V 2V 10mA", "R 300 ohm; nearest E96 301 ohm gives 9.97 mA")]
    public void CalcGivesTheDatasheetsValues(string question, string answer)
    {
        using Session session = new();
        Assert.Equal(answer, session.Run("calc " + question).Lines[0]);
    }

    [Fact]
    public void GetShowsWhatIsAskedAndWhatIsGiven()
    {
        using Session session = new();
        session.Run("frame 13", "set cat9532:0-1 30%", "blink cat9532:2 500ms", "blink cat9532:3 2s", "set cat32 0.01%");
        Assert.Equal(
            ["cat4016:0-1,4 on", "cat4016:2-3,5-7 off", "cat9532:0-1 30% gives 30.08%", "cat9532:2 blink 500ms 50% gives 500ms 50% in hardware",
                "cat9532:3 blink 2s 50% by software", "cat32 0.01% gives 0.05%"],
            session.Run("get cat4016:0-7+cat9532:0-3+cat32").Lines);
    }

    [Fact]
    public void AnIoPinIsNeverTouchedByAllOrAnEffectAndOutlivesASave()
    {
        using Session session = new();
        session.Run("play cat9532 chase step=20ms", "gpio 2 low", "gpio 3 in", "@input 0x60 3 low");
        foreach (string command in new[] { "@wait 0s", "set all on", "play all wipe step=20ms", "blink cat9532 100ms", "fade cat9532 50% 200ms", "demo", "stop" })
        {
            session.Run(command);
            Assert.All(session.EachStep(8, () => (session.Cat9532.GetDuty(2), session.Cat9532.GetDuty(3))), pins => Assert.Equal((1, 0), pins));
        }

        Assert.Equal(["gpio 2 low reads 0", "gpio 3 in reads 0"], session.Run("gpio").Lines);
        Assert.Contains("declared as I/O", session.Refused("set cat9532:2 on"), StringComparison.Ordinal);
        session.Run("gpio 3 led", "save", "reboot", "set all on");
        Assert.Equal((0, 1), (session.Cat9532.GetDuty(2), session.Cat9532.GetDuty(3)));
    }

    [Fact]
    public void RegReadsAndWritesTheChip()
    {
        using Session session = new();
        Assert.Equal(["input0 0xF7"], session.Run("set cat9532:3 on", "reg 0x60 input0").Lines);
        Assert.Equal(["cat9532:3 on"], session.Run("get cat9532:3").Lines);
        session.Run("reg 60 9 0x55", "@wait 12s");
        Assert.Equal(0x55, session.Cat9532.GetRegister(9));
    }

    [Fact]
    public void GetFollowsARegisterThatWasWrittenByHand()
    {
        using Session session = new();
        session.Run("blink cat9532:0 1s", "reg 0x60 ls0 0x11");
        Assert.Equal(["cat9532:0 blink 1s 50% gives on", "cat9532:1 off", "cat9532:2 off gives on", "cat9532:3 off"], session.Run("get cat9532:0-3").Lines);
    }

    [Fact]
    public void ALevelThatThePowerBudgetHoldsBackGetsANote()
    {
        using Session session = new();
        Assert.Empty(session.Run("config power.budget 40", "set cat4106 50%").Lines);
        Assert.StartsWith("note: power.budget scales the dimmers to 50", session.Run("set cat4106 on").Text, StringComparison.Ordinal);
    }

    [Fact]
    public void LedsAreNumberedAcrossCat9532sInTheOrderOfTheList()
    {
        using Session session = new("config cat9532.addresses 0x67,0x61");
        session.Run("set cat9532:15-16 on");
        Assert.Equal((1, 0, 1), (session.Breadboard.FindCat9532(0x67)!.GetDuty(15), session.Breadboard.FindCat9532(0x61)!.GetDuty(15), session.Breadboard.FindCat9532(0x61)!.GetDuty(0)));
    }

    [Theory]
    [InlineData("shdn", 0.5)]
    [InlineData("rset", 0.5)]
    [InlineData("dc", 0.5)]
    [InlineData("logic", 0.25)]
    public void TheBoardFileChoosesTheCat32sCircuit(string dimming, double brightness)
    {
        using Session session = new($"config cat32.control 14\nconfig cat32.dimming {dimming}");
        Assert.Equal(0, session.Cat32.Brightness);
        session.Run("set cat32 50%", "@wait 2ms");
        Assert.Equal(brightness, session.Cat32.Brightness, 0.001);
        Assert.Empty(session.Violations);
    }

    [Theory]
    [InlineData("config console.rx 27", "GPIO 27 for console.rx is taken by cat32.shdn")]
    [InlineData("config cat4016.latch none", "cat4016.latch needs a pin while cat4016.chips is 4")]
    [InlineData("config cat32.dimming rset", "cat32.control needs a pin")]
    [InlineData("config cat4016.clk 21", "cat9532.sda")]
    public void SettingsThatClashAreNotedAndCannotBeSaved(string line, string explanation)
    {
        using Session session = new();
        Assert.Contains(explanation, session.Run(line).Text, StringComparison.Ordinal);
        session.Refused("save");
        Assert.Equal(0, session.Flash.ChangeCount);
    }

    [Theory]
    [InlineData("config cat4016.blank none")]
    [InlineData("config cat4016.chips 0")]
    [InlineData("config cat4016.chips 0\nconfig cat4106.enable none")]
    [InlineData("config cat4106.enable none")]
    public void AnySetOfPwmOutputsStartsCleanly(string board)
    {
        using Session session = new(board);
        session.Run("set all on", "@wait 2ms");
        Assert.Equal(1, session.Cat32.Brightness);
        Assert.Empty(session.Violations);
    }

    [Fact]
    public void ABoardWithoutChipsStillHasItsConsole()
    {
        using Session session = new("config cat4016.chips 0\nconfig cat9532.addresses none\nconfig cat4106.enable none\nconfig cat32.shdn none");
        session.Run("status", "get", "stop", "scene save boot", "selftest", "config stream.protocol tpm2", "config power.budget 5", "@wait 3s", "reboot");
        Assert.All(["set cat32 on", "set all on", "frame 1", "text \"a\"", "diag", "reg reset", "gpio", "demo", "zone a all"], line => session.Refused(line));
        Assert.Equal(2, session.Machine.BootCount);
    }
}
