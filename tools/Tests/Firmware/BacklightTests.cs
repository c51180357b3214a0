using LedController.Simulator.Costs;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary>Several backlights of a kind.</summary>
public sealed class BacklightTests
{
    private const string Eight = "cat4106.enable 26,14,16,17;cat32.shdn 27,5,12,15";

    private static readonly int[] PinsOfEight = [26, 14, 16, 17, 27, 5, 12, 15];

    [Theory]
    [InlineData("cat4106.frequency 1000;cat32.frequency 20000", "1000 1000 1000 1000 20000 20000 20000 20000")]
    [InlineData("cat4106.frequency 500,1000,2000,500;cat32.frequency 5kHz,20kHz,40kHz,20kHz", "500 1000 2000 500 5000 20000 40000 20000")]
    [InlineData("cat4016.frequency 1000;cat4106.frequency 1000,2000", "1000 2000 1000 1000 20000 20000 20000 20000")]
    public void EachOfEightHasItsOwnLevelAndFrequency(string settings, string hertz)
    {
        using Session session = Wire(string.Empty, Eight + ";" + settings);
        Assert.All(PinsOfEight, pin => Assert.All(session.PwmWrites(pin), write => Assert.Equal(0, write.High)));
        session.Run([.. Enumerable.Range(0, 8).Select(i => $"set {(i < 4 ? "cat4106" : "cat32")}:{i % 4} {10 * (i + 1)}%"), "@wait 30ms"]);
        Assert.Equal(
            [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8],
            session.Cat4106s.Select(chip => chip.Brightness).Concat(session.Cat32s.Select(chip => chip.Brightness)).Select(share => Math.Round(share, 2)));
        Assert.Equal(hertz, string.Join(' ', PinsOfEight.Select(pin => session.Trace.Last(e => e.Kind == "pwm" && e.Detail.StartsWith($"{pin} ", StringComparison.Ordinal)).Detail.Split(' ')[1])));
        Assert.Empty(session.Violations);
        session.Send("reboot");
        Assert.All(PinsOfEight, pin => Assert.Equal(0, Duty(session, pin)));
    }

    [Theory]
    [InlineData("esp32-devkitc", Eight + ";cat4106.frequency 500,600,700,800;cat32.frequency 5000,6000,7000,7000", "the 9 PWM outputs of BLANK and the backlights need 8 timers, and this chip has 7")]
    [InlineData("esp32-s3-devkitc", "cat4106.enable 4,1,2,14;cat32.shdn 6,15", null)]
    [InlineData("esp32-s3-devkitc", "cat4106.enable 4,1,2,14;cat32.shdn 6,15,18", "need 5 timers, and this chip has 4")]
    [InlineData("esp32-s3-devkitc", "cat4106.enable 4,1,2,14;cat32.shdn 6,15,18;cat32.control none,none,38;cat32.dimming shdn,shdn,logic", null)]
    [InlineData("esp32-c3-devkitm", "cat9532.addresses none;cat4106.enable 3,4;cat32.shdn 5,20", null)]
    [InlineData("esp32-c3-devkitm", "cat9532.addresses none;cat4106.enable 3,4;cat32.shdn 5;cat4106.frequency 500,1000", "need 4 timers, and this chip has 3")]
    public void TheChipsTimersSetTheLimit(string name, string settings, string? refusal)
    {
        string board = File.ReadAllText(Repository.PathOf($"boards/{name}.board"));
        if (refusal == null)
        {
            using Session wired = Wire(board, settings);
            wired.Run("set cat4106+cat32 50%", "@wait 30ms");
            Assert.Empty(wired.Violations);
            return;
        }

        using Session session = new(board);
        Assert.Contains(refusal, session.Run(Lines(settings)).Text, StringComparison.Ordinal);
        Assert.Contains(refusal, session.Refused("save"), StringComparison.Ordinal);
        Assert.Contains(refusal, Assert.ThrowsAny<Exception>(() => new Board(board + string.Join('\n', Lines(settings)))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("config cat4106.enable 26,14,16,17,5", "4 chips at most")]
    [InlineData("config cat32.shdn 27,none", "leave out a chip that is not there")]
    [InlineData("config cat32.shdn 27,35", "GPIO 35 for cat32.shdn is input-only")]
    [InlineData("config cat4106.frequency 1000,200", "a low time over 2 ms")]
    public void ABadListIsRefused(string line, string error)
    {
        using Session session = new();
        Assert.Contains(error, session.Refused(line), StringComparison.Ordinal);
    }

    [Fact]
    public void ASceneThatNeedsASecondBacklightSaysSo()
    {
        using Session session = new("config cat4106.enable 26,14");
        session.Run("set cat4106:1 40%", "scene save two", "config cat4106.enable 26", "save", "reboot");
        Assert.Contains("it needs cat4106:1, and this board has only one cat4106", session.Refused("scene load two"), StringComparison.Ordinal);
    }

    [Fact]
    public void EachCat32HasItsOwnCircuit()
    {
        using Session session = new();
        Assert.Contains("cat32.control needs a pin for chip 1", session.Run(Lines("cat32.shdn 27,14;cat32.dimming shdn,rset")).Text, StringComparison.Ordinal);
        session.Run("config cat32.control none,16", "save", "@reset", "set cat32 25%", "@wait 5ms");

        // PWM into RSET takes current away, so it is high while the LEDs are dark.
        Assert.Equal((0.25, 0.75), (Duty(session, 27), Duty(session, 16)));
        Assert.Empty(session.PwmWrites(14));
    }

    [Fact]
    public void EachCountsTowardsTheBudgetByItsOwnResistor()
    {
        // 103 x 1.2 V / RSET a string: 4 x 19.97 mA, and 2 x 41.2 mA.
        using Session session = Wire(string.Empty, "cat4106.enable 26,14;cat4106.rset 6190,3000;cat4106.strings 4,2");
        session.Run("set cat4106:1 on");
        Assert.Equal(82, session.Figure("status", "power"));
        session.Run("set cat4106 on", "config power.budget 81", "@wait 30ms");
        Assert.Equal((0.5, 0.5), (Duty(session, 26), Duty(session, 14)));
        Assert.InRange((session.PwmWrites(26)[^1].High * 79.87) + (session.PwmWrites(14)[^1].High * 82.4), 80, 81);
    }

    [Fact]
    public void EachHasAStreamChannelAfterTheLeds()
    {
        using Session session = Wire(string.Empty, "cat4106.enable 26,14;cat32.shdn 27,16;stream.protocol tpm2");
        session.SendBytes([0xC9, 0xDA, 0, 84, .. new byte[80], 51, 102, 153, 204, 0x36]);
        session.Wait(100);
        Assert.Equal([0.2, 0.4, 0.6, 0.8], ((int[])[26, 14, 27, 16]).Select(pin => Duty(session, pin)));
    }

    [Fact]
    public void EachHasItsOwnFaultDiagnosisAndSelfTestStep()
    {
        using Session session = Wire(string.Empty, "cat4106.enable 14,26,16;cat4106.fault 17,32;cat32.shdn 27,5");
        session.Run("set cat4106 50%", "@wait 1s");
        session.TakeOutput();
        session.Run("@fault cat4106:1 open", "@wait 1s");
        Assert.Equal(["! cat4106:1 fault: a string has gone open; mend it, then run diag"], session.Announcements());
        Assert.Equal(
            ["cat4106:0 50%, no fault", "cat4106:1 50%, fault: a string has gone open; mend it, then run diag", "cat4106:2 50%, FAULT is not wired", "cat32:0 off", "cat32:1 off"],
            session.Run("status").Lines.Skip(2).Take(5));
        Assert.Equal(
            ["PASS cat4106:0", "LOOK cat4106:0:", "FAIL cat4106:1", "LOOK cat4106:1:", "SKIP cat4106:2", "LOOK cat4106:2:", "LOOK cat32:0:", "LOOK cat32:1:"],
            session.Send("selftest").Lines.TakeLast(8).Select(line => string.Join(' ', line.Split(' ')[..2])));
        Assert.Equal(["cat4106:0 no fault", "cat4106:1 no fault", "cat4106:2 FAULT is not wired"], session.Run("@fault cat4106 none", "diag").Lines);
        session.Trace.Clear();
        Assert.Equal("cat4106:1 no fault", session.Run("diag cat4106:1").Text);
        Assert.Empty(session.PwmWrites(14));
        Assert.Contains("holds no CAT4106", session.Refused("diag cat32"), StringComparison.Ordinal);
        Assert.Contains("give cat4106.fault a pin", session.Refused("diag cat4106:2"), StringComparison.Ordinal);
    }

    [Fact]
    public void AllEightBreatheBesideAChaseWithoutALateFrame()
    {
        using Session session = Wire(string.Empty, Eight, Speed.Esp32);
        session.Run("play cat4106+cat32 breathe period=1s min=5%", "play cat4016 chase step=20ms", "scene save all8", "stop", "scene load all8", "@wait 100ms", "stats reset", "@wait 3s");
        Assert.Equal(0, session.Figure("stats", "late"));
        Assert.All(PinsOfEight, pin => Assert.InRange(session.PwmWrites(pin).Count, 130, 200));
        Assert.Empty(session.Violations);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(1 / 3.0)]
    public void RandomCommandsAndPressesBreakNoLimitOfAnyChip(double speed)
    {
        using Session session = Wire(string.Empty, Eight + ";cat4106.fault 32,35,36;cat4106.frequency 500,2000,500,1000;cat4106.minpulse 200,1000", Speed.Times(speed));
        session.IsTracing = false;
        session.Run("scene save a", "scene save b", "button 4 a", "button 5 b");
        Random random = new(15);
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        for (int step = 0; step < SessionExtensions.Rounds(200); step++)
        {
            string target = Any("cat4106", "cat32", $"cat4106:{random.Next(4)}", $"cat32:{random.Next(4)}", "cat4106:1-2+cat32:3,0", "all");
            string level = Any("off", "on", "0.01%", "1%", "50%", "99.99%");
            session.Run(Any(
                $"set {target} {level}",
                $"fade {target} {level} 200ms",
                $"blink {target} {Any("40ms", "300ms")}",
                $"play {target} {Any("strobe", "breathe period=300ms", "flicker", "chase step=20ms")}",
                $"config power.budget {Any("off", "5", "150")}",
                $"diag cat4106:{random.Next(3)}",
                $"scene save {Any("a", "b")}",
                $"@press 0x60 {Any("4", "5")} 60ms",
                $"@wait {random.Next(1, 120)}ms"));
        }

        Assert.Empty(session.Violations);
        Assert.Equal(1, session.Machine.BootCount);
    }

    private static string[] Lines(string settings) => [.. settings.Split(';').Select(line => "config " + line)];

    private static double Duty(Session session, int pin) => Math.Round(session.PwmWrites(pin)[^1].High, 2);

    private static Session Wire(string board, string settings, Speed speed = default) => new(board + string.Join('\n', Lines(settings)), speed: speed);
}
