using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class StreamTests
{
    private const int ChannelCount = 64 + 16 + 2;

    private static readonly byte[] Commands = "\rset cat4016.brightness 1%\r\nreboot\r".Bytes();

    public static TheoryData<string> Protocols => ["tpm2", "renard", "renard in one run"];

    [Theory]
    [MemberData(nameof(Protocols))]
    public void AStreamTakesOverEveryOutputAndSilenceGivesTheShowBack(string protocol)
    {
        using Session session = Start(protocol, "frame f0", "blink cat9532:9 500ms", "play cat4106 keys 10% 1s", "set cat32 25%", "@wait 2ms");
        string before = session.Leds;
        byte[] levels = new byte[ChannelCount];
        (levels[0], levels[1], levels[2], levels[3], levels[4], levels[63]) = (128, 127, 0x7E, 0x7D, 255, 200);
        (levels[64], levels[65], levels[80], levels[81]) = (255, 0x7F, 51, 255);
        session.SendBytes(Encode(protocol, levels));
        session.Wait(100);
        Assert.Equal("8000000000000011", session.Cat4016.Frame);
        Assert.Equal((1, 127 / 256.0, 0, 1), (session.Cat9532.GetDuty(0), session.Cat9532.GetDuty(1), session.Cat9532.GetDuty(9), session.Cat32.Brightness));
        Assert.Equal(0.2, session.Cat4106.Brightness, 0.0001);
        session.Wait(2350);
        Assert.Equal("8000000000000011", session.Cat4016.Frame);
        session.Wait(150);
        Assert.Equal(before, session.Leds);
        Assert.Contains("stream 1 frames, 0 dropped", session.Run("stats").Lines);
        Assert.Empty(session.Violations);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void AnyLengthIsConsumedExactly(string protocol)
    {
        using Session session = Start(protocol);
        foreach (int length in ((int[])[8, 1000, 1, 64, 83, 512, 16]).Where(length => protocol == "tpm2" || length % 8 == 0))
        {
            byte[] levels = [.. Enumerable.Range(0, length).Select(i => i > 0 ? Commands[i % Commands.Length] : (byte)0)];
            foreach (byte first in new byte[] { 255, 0 })
            {
                levels[0] = first;
                session.SendBytes(Encode(protocol, levels));
                session.Wait(100);
                Assert.Equal(first > 0, session.Cat4016.IsLit(0));
            }
        }

        AssertNothingRan(session);
        Assert.Contains(" 0 dropped", session.Run("stats").Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("tpm2", 0)]
    [InlineData("tpm2", 25)]
    [InlineData("renard", 0)]
    [InlineData("renard", 25)]
    [InlineData("renard in one run", 0)]
    [InlineData("renard in one run", 25)]
    public void AfterAnyLostByteTheSecondFrameIsRightAndNoWrongOneShows(string protocol, int gapMs)
    {
        using Session session = Start(protocol);
        byte[] Frame(int number) => Encode(protocol, [.. Enumerable.Range(0, 64).Select(led => led % 8 == number ? (byte)(0x90 + led) : (byte)(0x7A + (led % 6))), .. Commands[..18]]);
        HashSet<string> shown = [];
        session.Cat4016.Changed += () => shown.Add(session.Cat4016.Frame);
        for (int lost = 0; lost < Frame(1).Length; lost++)
        {
            foreach (byte[] frame in new[] { Frame(0), Frame(0), [.. Frame(1)[..lost], .. Frame(1)[(lost + 1)..]], Frame(2), Frame(3) })
            {
                session.SendBytes(frame);
                session.Wait(gapMs);
            }

            session.Wait(90);
            Assert.Equal("0808080808080808", session.Cat4016.Frame);
        }

        Assert.All(shown, frame => Assert.Single(frame.Chunk(2).Select(pair => new string(pair)).Distinct()));
        AssertNothingRan(session);
        Assert.Matches(@"stream \d+ frames, \d{2,3} dropped", session.Run("stats").Text);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void AStreamThatStopsOrIsJoinedInMidFrameRunsNoCommand(string protocol)
    {
        using Session session = Start(protocol);
        byte[] frame = Encode(protocol, [.. Commands, .. Commands]);
        for (int cut = 1; cut < frame.Length; cut += 3)
        {
            session.SendBytes([.. frame, .. frame[..cut]]);
            AssertNothingRan(session);
            session.SendBytes(frame[cut..]);
            session.Wait(20);
            session.SendBytes(frame);
            AssertNothingRan(session);
        }
    }

    [Fact]
    public void TheConsoleWorksAsEverWhileAProtocolWaits()
    {
        using Session session = Start("renard", "echo on", "config stream.timeout 1s");
        Assert.Equal(["ok", "ok"], SessionExtensions.Closings(session.Type("text \"~}\"\u00A0# é\r\e[3~frame 3x\x7F\r")));
        Assert.Equal(Enumerable.Repeat("ok", 100), SessionExtensions.Closings(session.Type(string.Concat(Enumerable.Repeat("frame 6\r\n", 100)))));
    }

    [Fact]
    public void TheBudgetHoldsAndTheBaudRateIsASetting()
    {
        using Session session = Start("tpm2", "config power.budget 320", "config console.baud 460800", "save", "reboot");
        byte[] frame = Encode("tpm2", [.. Enumerable.Repeat<byte>(255, 64)]);
        long startUs = session.NowUs;
        session.SendBytes(frame);
        Assert.InRange(session.NowUs - startUs, 1400, 1600);
        session.Wait(50);
        Assert.Equal(64, session.Cat4016.LatchedCount);
        Assert.InRange(session.Cat4016.Brightness, 0.249, 0.25);
    }

    [Theory]
    [InlineData("tpm2")]
    [InlineData("renard")]
    public void RandomBytesNeverHarmTheFirmware(string protocol)
    {
        using Session session = Start(protocol);
        session.IsTracing = false;
        Random random = new(5);
        for (int round = 0; round < SessionExtensions.Rounds(300); round++)
        {
            byte[] levels = new byte[random.Next(1, 200)];
            random.NextBytes(levels);
            session.SendBytes([0xFF, .. RandomInput.Mutate(random, Encode(protocol, levels))]);
            session.Wait(random.Next(60));
        }

        AssertNothingRan(session);
        Assert.Empty(session.Violations);
    }

    private static Session Start(string protocol, params string[] lines)
    {
        Session session = new();
        session.Run(["echo off", $"config stream.protocol {protocol.Split(' ')[0]}", .. lines]);
        session.TakeOutput();
        return session;
    }

    private static void AssertNothingRan(Session session)
    {
        session.Wait(2700);
        Assert.Empty(SessionExtensions.Closings(session.TakeOutput()));
        Assert.Equal(["cat4016.brightness on"], session.Run("get cat4016.brightness").Lines);
        session.TakeOutput();
    }

    private static byte[] Encode(string protocol, byte[] levels) => protocol == "tpm2"
        ? [0xC9, 0xDA, (byte)(levels.Length >> 8), (byte)levels.Length, .. levels, 0x36]
        : [.. levels.Chunk(protocol == "renard" ? 8 : levels.Length).SelectMany(IEnumerable<byte> (bank, number) =>
            [0x7E, (byte)(0x80 + number), .. bank.SelectMany(IEnumerable<byte> (level) => level is >= 0x7D and <= 0x7F ? [0x7F, (byte)(level - 0x4E)] : [level])])];
}
