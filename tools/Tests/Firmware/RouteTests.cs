using System.Numerics;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary>Effects and frames pass through a target's LEDs in the order in which they were typed.</summary>
public sealed class RouteTests
{
    [Theory]
    [InlineData("@wait 1ms")]
    [InlineData("save;reboot")]
    public void AChaseFollowsAZoneAsItWasTyped(string between)
    {
        using Session session = new();
        session.Run(["zone path cat4016:6,7,2,8,9", .. between.Split(';'), "play path chase"]);
        Assert.Equal([6, 7, 2, 8, 9, 6], session.EachStep(6, () => session.Strip(16).IndexOf('#', StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("cat4016:3,1,3,2", "3 1 2")]
    [InlineData("cat4016:4-2,1-5", "4 3 2 1 5")]
    [InlineData("cat4016:5+cat4016:1,0", "5 1 0")]
    public void AnLedThatIsNamedTwiceKeepsItsFirstPlace(string target, string order)
    {
        using Session session = new();
        session.Run($"play {target} chase");
        Assert.Equal(order, string.Join(' ', session.EachStep(order.Split(' ').Length, () => session.Strip(16).IndexOf('#', StringComparison.Ordinal))));
    }

    // A route shows what a plain range does, LED for LED, and still does when a scene brings it back.
    [Fact]
    public void EveryEffectShowsAlongARouteWhatItShowsAlongARange()
    {
        for (int seed = 0; seed < SessionExtensions.Rounds(8); seed++)
        {
            Random random = new(seed);
            (string target, int[] leds) = RandomRoute(random);
            using Session routed = new("config cat4016.chips 8");
            using Session plain = new("config cat4016.chips 9");
            string RandomHex() => (new BigInteger(random.GetItems([.. Enumerable.Range(0, 256).Select(value => (byte)value)], 20), isUnsigned: true) % (BigInteger.One << leds.Length)).ToString("X", null);
            string pattern = new(random.GetItems(['0', '1'], random.Next(2, 40)));
            string[] setup = ["echo off", "anim new a", $"anim add a {RandomHex()} 100ms", $"anim add a {RandomHex()} 100ms"];
            routed.Run(setup);
            plain.Run(setup);
            foreach (string command in (string[])[$"frame {RandomHex()} target=T", "play T chase width=2", "play T scanner dir=reverse", "play T wipe", "play T alternate width=2 step=100ms",
                "play T bar", "play T counter", "play T a", $"play T scroll pattern={pattern}", $"play T scroll pattern={pattern} dir=reverse"])
            {
                plain.Run("stop", command.Replace("T", $"cat4016:0-{leds.Length - 1}", StringComparison.Ordinal));
                List<string> expected = plain.EachStep(20, () => plain.Strip(leds.Length));
                string Look() => string.Concat(leds.Select(led => (led < 128 ? routed.Cat4016.IsLatched(led) : routed.Cat9532.IsLit(led - 128)) ? '#' : '.'));
                routed.Run("stop", command.Replace("T", target, StringComparison.Ordinal), "@wait 40ms");
                Assert.Equal(expected, routed.EachStep(20, Look));
                routed.Run("scene save s", "stop", "scene load s", "@wait 40ms");
                Assert.Equal(expected, routed.EachStep(20, Look));
            }
        }
    }

    [Theory]
    [InlineData("frame 5 target=cat4016:2-5", "###.#.##")]
    [InlineData("frame 1 target=cat4016:5-2", "##...###")]
    [InlineData("frame bits=0011 target=cat4016:2-5", "####..##")]
    [InlineData("FRAME Target = cat4016:2-5 BITS = 0b10_00", "##...###")]
    [InlineData("frame bits=101", "#.#.....")]
    public void AFrameChangesOnlyItsTarget(string command, string leds)
    {
        using Session session = new();
        Assert.Empty(session.Run("echo off", "set cat4016 on", command).Lines);
        Assert.Equal(leds, session.Strip(8));
    }

    [Theory]
    [InlineData("frame 1F target=cat4016:0-3", "past the last")]
    [InlineData("frame bits=10000 target=cat4016:0-3", "past the last")]
    [InlineData("frame bits=012", "is not binary")]
    [InlineData("frame 1 bits=1", "one word too many")]
    [InlineData("frame target=cat4016:0-3", "HEX is missing")]
    public void AFrameThatDoesNotFitIsRefused(string command, string reason)
    {
        using Session session = new();
        Assert.Contains(reason, session.Refused(command), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("frame 0b00000101", 0x0B00000101, "frame bits=")]
    [InlineData("frame d1 5B", 0xD15B, "frame 5b target=d1")]
    public void AFrameThatMayBeMeantOtherwiseKeepsItsValueAndGetsANote(string command, long value, string advice)
    {
        using Session session = new();
        Assert.Contains(advice, session.Run("zone d1 cat4016:8-15", command).Text, StringComparison.OrdinalIgnoreCase);
        Assert.Equal(string.Concat(Enumerable.Range(0, 64).Select(led => ((value >> led) & 1) == 1 ? '#' : '.')), session.Strip(64));
    }

    // LEDs from 128 on are the CAT9532's.
    private static (string Target, int[] Leds) RandomRoute(Random random)
    {
        int[] cuts = [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => random.Next(1, 128)).Append(0).Append(128).Distinct().Order()];
        int[][] legs = [.. cuts.Zip(cuts[1..], (first, end) => Enumerable.Range(first, end - first)).Select(leg => (random.Next(2) == 0 ? leg : leg.Reverse()).ToArray())];
        random.Shuffle(legs);
        legs = legs[..^1];
        return ($"cat9532:9-4,12+cat4016:{string.Join(',', legs.Select(leg => $"{leg[0]}-{leg[^1]}"))}", [.. legs.SelectMany(leg => leg), 137, 136, 135, 134, 133, 132, 140]);
    }
}
