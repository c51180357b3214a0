using System.Globalization;
using System.Text.RegularExpressions;
using LedController.Emulators;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary>Whatever <c>status</c>, <c>get</c> or a bare <c>ok</c> claims agrees with the emulated chips.</summary>
public sealed partial class ClaimTests : IDisposable
{
    // The console rounds to 0.01%, and a PWM timer to its own steps.
    private const double Rounding = 0.0003;

    // What the chips have shown since the last line was sent. An effect moves on while a reply is written, so a claim must match one of these.
    private readonly List<Sight> _sights = [];
    private Session _session = null!;
    private Diary _diary = null!;
    private bool _isBusStuck;
    private int _claims;

    private bool IsReachable => _session.Cat9532.IsPowered && !_isBusStuck;

    [Theory]
    [ClassData(typeof(Speeds))]
    public void EveryClaimAgreesWithTheChipsThroughRandomCommandsAndFaults(string speed)
    {
        _session = Speeds.Start(speed);
        _diary = new Diary(_session);
        _session.Run("echo off");
        _session.Machine.Probes.Add(new ChangeProbe(Look));
        Random random = Speeds.Seed(speed, 5);
        int rounds = SessionExtensions.Rounds(600);
        for (int round = 0; round < rounds; round++)
        {
            string line = RandomInput.Expand(random, random.Next(8) == 0 ? "FAULT" : random.Next(2) == 0 ? "STEADY" : "LINE");
            _isBusStuck = line == "@fault i2c stuck" || (_isBusStuck && line is not ("@fault i2c none" or "@fault i2c refuse"));
            if (Send(line) is { IsOk: true, Lines.Count: 0 } && SetLine().Match(line) is { Success: true } set)
            {
                CheckSet(set.Groups[1].Value, set.Groups[2].Value);
            }

            _diary.Wait(random.Next(4) == 0 ? random.Next(3000) : random.Next(30));
            if (random.Next(2) == 0)
            {
                CheckStatus();
            }
            else
            {
                CheckGet();
            }
        }

        Assert.InRange(_claims, 10 * rounds, int.MaxValue);
    }

    public void Dispose() => _session?.Dispose();

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static double Share(string level) => level switch
    {
        "on" => 1,
        "off" => 0,
        _ => double.Parse(level.TrimEnd('%').Replace(',', '.'), CultureInfo.InvariantCulture) / 100,
    };

    private static IEnumerable<(string Chip, int Led)> Leds(string target) =>
        from part in (target == "all" ? "cat4016+cat9532+cat4106+cat32" : target).Split('+')
        let words = part.Split(':')
        from range in (words.Length > 1 ? words[1] : words[0] switch { "cat4016" => "0-63", "cat9532" => "0-15", _ => "0" }).Split(',')
        let ends = range.Split('-').Select(Number).ToArray()
        from led in Enumerable.Range(ends.Min(), ends.Max() - ends.Min() + 1)
        select (words[0], led);

    [GeneratedRegex(@"^set (all|cat\S+) (on|off|[\d.,]+%)$")]
    private static partial Regex SetLine();

    [GeneratedRegex(@"^(?<target>cat\S+) (?:(?<level>on|off|[\d.]+%)(?: gives (?<level>\S+))?|blink .* gives (?<level>\S+)|blink .* gives (?<period>[\d.]+)(?<unit>m?s) (?<level>\S+) in hardware)(?<moves> \(animated\))?$")]
    private static partial Regex GetLine();

    [GeneratedRegex(@"(\d+) of 64 LEDs lit")]
    private static partial Regex LitCount();

    private Reply Send(string line)
    {
        _sights.Clear();
        Look();
        return _diary.Send(line);
    }

    private void Look() => _sights.Add(new Sight(_session));

    private void Claim(string claim, Func<Sight, bool> holds)
    {
        _claims++;
        Look();
        if (!_sights.Exists(sight => holds(sight)))
        {
            _diary.Check(false, $"the chips never showed '{claim}', and show\n{_session.Leds}");
        }
    }

    // Rounding within a fiftieth of the level needs no note. A PWM output changes at the end of its period.
    private void CheckSet(string target, string level)
    {
        _sights.Clear();
        _session.Wait(2);
        Look();
        string ioPins = _session.Run("config cat9532.io").Lines.Single(line => line.StartsWith("config", StringComparison.Ordinal)).Split(' ')[2];
        foreach ((string chip, int led) in Leds(target).Except(ioPins == "none" ? [] : Leds("cat9532:" + ioPins)))
        {
            double share = chip == "cat4016" ? Math.Ceiling(Share(level)) : Share(level);
            Claim($"{chip}:{led} {level}", sight => Math.Abs(sight.Duty(chip, led) - share) <= (share / 50) + Rounding && (share == 0 || sight.Duty(chip, led) > 0));
        }
    }

    private void CheckGet()
    {
        string[] lines = [.. Send("get").Lines.Where(line => line.StartsWith("cat", StringComparison.Ordinal))];

        // While some LEDs of a CAT9532 move, the best fit of the others moves too, and not every fit is sent.
        bool isRefitting = lines.Any(line => line.StartsWith("cat9532", StringComparison.Ordinal) && line.EndsWith("(animated)", StringComparison.Ordinal));
        foreach (string line in lines.Where(line => !(isRefitting && line.StartsWith("cat9532", StringComparison.Ordinal) && line.Contains('%', StringComparison.Ordinal))))
        {
            Match match = GetLine().Match(line);
            if (line.StartsWith("cat4016 frame ", StringComparison.Ordinal))
            {
                Claim(line, sight => line.EndsWith(sight.Frame, StringComparison.Ordinal));
            }
            else if (match.Success && !match.Groups["moves"].Success)
            {
                CheckLevel(line, match);
            }
            else if (line.Contains(" gpio ", StringComparison.Ordinal) && !line.Contains("does not answer", StringComparison.Ordinal))
            {
                double duty = line.EndsWith("low", StringComparison.Ordinal) ? 1 : 0;
                Claim(line, sight => IsReachable && Leds(line.Split(' ')[0]).All(pin => sight.Duty(pin.Chip, pin.Led) == duty));
            }
        }
    }

    private void CheckLevel(string line, Match match)
    {
        double share = Share(match.Groups["level"].Value);
        foreach ((string chip, int led) in Leds(match.Groups["target"].Value))
        {
            Claim(line, sight => Math.Abs(sight.Duty(chip, led) - share) <= Rounding && (chip != "cat9532" || IsReachable));
            if (match.Groups["period"].Success)
            {
                double periodUs = double.Parse(match.Groups["period"].Value, CultureInfo.InvariantCulture) * (match.Groups["unit"].Value == "s" ? 1e6 : 1e3);
                Claim(line, sight => Math.Abs(sight.PeriodsUs[led] - periodUs) <= 1000);
            }
        }
    }

    private void CheckStatus()
    {
        Reply status = Send("status");
        int lit = Number(LitCount().Match(status.Text).Groups[1].Value);
        Claim(status.Text, sight => sight.LitCount == lit);
        if (status.Lines.Contains("cat9532 0x60 answers"))
        {
            Claim(status.Text, _ => IsReachable);
        }

        if (status.Lines.Any(line => line.StartsWith("cat4106", StringComparison.Ordinal) && line.EndsWith(", no fault", StringComparison.Ordinal)))
        {
            Claim(status.Text, sight => !sight.IsFaultFlagged);
        }

        if (!status.Text.Contains("running", StringComparison.Ordinal))
        {
            // Nothing moves but what a CAT9532 blinks, unless a button or a chip that has come back is announced.
            string before = new Sight(_session).ToString();
            _diary.Wait(150);
            Claim("nothing is running", _ => new Sight(_session).ToString() == before || Regex.IsMatch(_session.Output, "! (button|cat9532) "));
        }
    }

    private sealed class Sight(Session session)
    {
        private readonly ulong _chain = ulong.Parse(session.Cat4016.Frame, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        private readonly double[] _cat9532 = [.. Enumerable.Range(0, Cat9532Emulator.LedCount).Select(session.Cat9532.GetDuty)];
        private readonly (double Chain, double Cat4106, double Cat32) _dimmers = (session.Cat4016.Brightness, session.Cat4106.Brightness, session.Cat32.Brightness);

        public string Frame => _chain.ToString("X16", CultureInfo.InvariantCulture);

        public int LitCount => System.Numerics.BitOperations.PopCount(_chain);

        public int[] PeriodsUs { get; } = [.. Enumerable.Range(0, Cat9532Emulator.LedCount).Select(session.Cat9532.GetPeriodMicroseconds)];

        public bool IsFaultFlagged { get; } = session.Cat4106.IsFaultFlagged;

        public double Duty(string chip, int led) => chip switch
        {
            "cat4016" => (_chain >> led) & 1,
            "cat9532" => _cat9532[led],
            "cat4106" => _dimmers.Cat4106,
            "cat32" => _dimmers.Cat32,
            _ => _dimmers.Chain,
        };

        public override string ToString() => $"{Frame} {_dimmers}";
    }
}
