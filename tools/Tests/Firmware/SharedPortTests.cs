using System.Text;
using LedController.Simulator.Costs;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary>A stream and the console on one port: text is never a stream, and a stream is never text.</summary>
public sealed class SharedPortTests
{
    private const string Alphabet = "~~~}}66AdaAda\"\"  #\t0123456789abcxyz°µé€ÉÀÿßŁódźЖшλ漢字😀\u00A0\u2014\u0269\u026A\u06A0";

    public static TheoryData<string> Protocols => ["tpm2", "ola", "adalight"];

    public static TheoryData<string> EverySender => [.. Senders.All];

    [Theory]
    [MemberData(nameof(Protocols))]
    public void NoStrayByteKeepsTheConsoleAway(string sender)
    {
        using Session session = Senders.Start(sender);
        byte[][] strays = [.. Enumerable.Range(0, 256).Select(value => new[] { (byte)value }), [0xC9, 0xDA, 0xFF, 0xFF], [0x41, 0x64, 0x61, 1, 0, 0x54], [0x7E, 0x80]];
        foreach (byte[] stray in strays)
        {
            session.SendBytes(stray);
            foreach (string line in (string[])["frame 1\r", "frame 2\r"])
            {
                session.Wait(400);
                session.SendBytes(line.Bytes());
            }

            session.Wait(400);
            Assert.Equal(".#", session.Strip(2));
            session.Run("frame 0");
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void CommandsDoNotKeepAStreamOrAnUnfinishedFrameAlive(string sender)
    {
        byte[] frame = Senders.Encode(sender, new byte[8]);
        foreach (byte[] start in (byte[][])[frame, [.. frame, .. frame[..7]], [0xC9, 0xDA, 0xFF, 0xFF], [0x41, 0x64, 0x61, 0x7F, 0, 0x2A, 0]])
        {
            using Session session = Senders.Start(sender);
            session.SendBytes(start);
            for (int tries = 0; tries < 24; tries++)
            {
                session.Wait(150);
                session.SendBytes("frame f\r".Bytes());
            }

            Assert.Equal("####", session.Strip(4));
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void AnyValidTextGetsItsClosingLines(string sender)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using Session session = Senders.Start(sender, speed: Speed.Esp32);
        Random random = new(7);
        Rune[] runes = [.. Alphabet.EnumerateRunes()];
        string Line() => random.Next(3) == 0 ? "set cat4016:6 on" : string.Concat(random.GetItems(runes, random.Next(1, 60))) + "x";
        List<byte[]> texts =
        [
            Encoding.UTF8.GetBytes("text \"Łódź\"\r"),
            Encoding.UTF8.GetBytes("~é\r"),
            Encoding.UTF8.GetBytes("# by Ada\r\nReboot later\r\n"),
            Encoding.GetEncoding(1252).GetBytes("text \"~€5 Café\"\r"),
            Encoding.GetEncoding(1250).GetBytes("text \"Łódź\"\r"),
            Encoding.GetEncoding(1251).GetBytes("text \"Привет, ЙОД\"\r"),
            .. Enumerable.Range(0, SessionExtensions.Rounds(60)).Select(round =>
                Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, round % 20 == 0 ? 80 : random.Next(1, 4)).Select(_ => Line() + (round % 2 == 0 ? "\n" : "\r\n"))))),
        ];
        foreach (byte[] text in texts)
        {
            int lines = text.Text().Replace("\r\n", "\n", StringComparison.Ordinal).Count(character => character is '\r' or '\n');
            int cut = random.Next(text.Length);
            session.SendBytes(text[..cut]);
            session.Wait(random.Next(100));
            session.SendBytes(text[cut..]);
            session.WaitUntil(() => session.Machine.Uart.UnreadBytes == 0, 10_000);
            session.Wait(500 + (lines * 150) + random.Next(1500));
            Assert.Equal(lines, SessionExtensions.Closings(session.Output).Length);
            Assert.Empty(session.Announcements());
        }

        Assert.Contains("stream 0 frames, 0 dropped", session.Run("stats").Lines);
    }

    [Theory]
    [MemberData(nameof(EverySender))]
    public void NoStreamJoinedAtAnyByteRunsAnything(string sender)
    {
        using Session session = Senders.Start(sender, speed: Speed.Esp32, lines: "config stream.timeout 250ms");
        Random random = new(8);
        byte[] frame = Senders.Wrap(sender, "\rreboot\r\"\nstop\r\nsave\r\"\r\n".Bytes());
        byte[] large = Senders.Wrap(sender, [.. Enumerable.Repeat("stop\r\n".Bytes(), sender == "ola" ? 160 : 300).SelectMany(line => line)]);
        IEnumerable<(byte[] Frame, int Cut)> joins =
        [
            .. Enumerable.Range(0, frame.Length).Select(cut => (frame, cut)),
            .. Enumerable.Range(0, SessionExtensions.Rounds(8)).Select(_ => (large, random.Next(large.Length))),
        ];
        foreach ((byte[] bytes, int cut) in joins)
        {
            int gapMs = random.GetItems([0, 20, 50, 100, 200], 1)[0];
            foreach (byte[] part in (byte[][])[bytes[cut..], bytes, bytes, bytes[..cut]])
            {
                session.SendBytes(part);
                session.Wait(gapMs);
            }

            session.Wait(1500);
            Assert.Empty(SessionExtensions.Closings(session.TakeOutput()));
        }

        // Nor is any of it left on the line.
        Assert.Equal("ok", session.Send("frame 1").Closing);
    }

    [Theory]
    [MemberData(nameof(EverySender))]
    public void ABoardThatStartsUnderARunningStreamShowsItAndRunsNothing(string sender)
    {
        using Session session = Senders.Start(sender, speed: Speed.Esp32);
        session.Run("save");
        byte[] payload = [255, 255, 255, .. Enumerable.Repeat("save\r\n".Bytes(), 40).SelectMany(line => line)];
        session.Machine.Uart.Type([.. Enumerable.Repeat(Senders.Wrap(sender, payload), 200).SelectMany(frame => frame)]);
        session.Reset();
        session.TakeOutput();
        session.Wait(1000);
        Assert.True(session.Cat4016.IsLit(0));
        session.Wait(8000);
        Assert.Empty(SessionExtensions.Closings(session.Output));
    }

    [Theory]
    [InlineData("tpm2", "adalight", "adalight; config stream.protocol adalight reads that")]
    [InlineData("tpm2", "ola", "renard; config stream.protocol renard reads that")]
    [InlineData("ola", "hyperion tpm2", "tpm2; config stream.protocol tpm2 reads that")]
    [InlineData("ola", "adalight", "adalight; config stream.protocol adalight reads that")]
    [InlineData("adalight", "xlights", "renard; config stream.protocol renard reads that")]
    [InlineData("adalight", "awa", "AWA; set the sender to plain Adalight")]
    [InlineData("tpm2", "cut", "damaged or unfinished frames")]
    [InlineData("tpm2", "noise", "noise, or another rate than 115200 baud")]
    public void BytesThatMakeNoFrameAreNamedOnceAndChangeNothing(string expected, string sender, string look)
    {
        byte[] levels = [.. "\rstop\r".Bytes(), .. new byte[24]];
        byte[] frame = sender switch
        {
            "awa" => [0x41, 0x77, 0x61, 0, 9, 0x5C, .. levels, 1, 2, 3],
            "cut" => Senders.Wrap("tpm2", levels)[..^3],
            "noise" => [0x00, 0xF8, 0x80, 0x78, 0x00, 0x80],
            _ => Senders.Wrap(sender, levels),
        };
        foreach ((int frames, int gapMs) in ((int, int)[])[(1, 0), (150, 20), (5, 1000)])
        {
            using Session session = Senders.Start(expected, lines: "frame 5");
            for (int i = 0; i < frames; i++)
            {
                session.SendBytes(frame);
                session.Wait(gapMs);
            }

            session.Wait(400);
            Assert.Empty(SessionExtensions.Closings(session.Output));
            Assert.Matches($@"^! no valid {Senders.ProtocolOf(expected)} frame came in \d+ bytes, which look like {look}$", Assert.Single(session.Announcements()));
            Assert.Equal("#.#.", session.Strip(4));
            session.Run("version");
        }
    }

    [Fact]
    public void ALoneEndOfATpm2FrameRunsNothing()
    {
        using Session session = Senders.Start("tpm2", lines: "frame 5");
        session.SendBytes("\rstop\r6".Bytes());
        session.Wait(1000);
        Assert.StartsWith("! no valid tpm2 frame came", Assert.Single(session.Announcements()), StringComparison.Ordinal);
        Assert.Equal("#.#.", session.Strip(4));
    }

    [Fact]
    public void AProgramThatWaitsForEachReplyGetsOneWithin70MsAfterTheFirst()
    {
        using Session session = Senders.Start("adalight", speed: Speed.Esp32);
        session.Run("set cat32 on");
        long startUs = session.NowUs;
        session.Run([.. Enumerable.Range(1, 20).Select(level => $"set cat32 {level}%")]);
        Assert.InRange((session.NowUs - startUs) / 20, 30_000, 70_000);
    }
}
