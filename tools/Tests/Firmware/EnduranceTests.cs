using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class EnduranceTests
{
    private const long HalfAnHourUs = 1_800_000_000;
    private const string FullBoard =
        "config cat4016.chips 16\nconfig cat9532.addresses 0x60,0x61\nconfig stream.rx 35\n"
        + "config cat4106.enable 26,16\nconfig cat4106.fault 32,39\nconfig cat32.shdn 27,17\nconfig matrix.tile 8x8";

    private static readonly Dictionary<string, string[]> FullBoardTargets = new()
    {
        ["TARGET"] = [
            "all", "cat4016", "cat4016:200-40", "cat4016:0,7,255", "cat9532", "cat9532:PIN", "cat9532:12-20", "cat9532:31-8", "cat4106", "cat4106:1", "cat32:1,0", "cat32:0",
            "cat4016.brightness", "cat4106:0+cat9532:14-17+cat4016:4-0", "NAME"],
    };

    [Theory]
    [ClassData(typeof(Speeds))]
    public void EveryLineGetsOneReplyAndARefusedOneChangesNothing(string speed)
    {
        using Session session = Speeds.Start(speed);
        session.Run("echo off");
        Random random = Speeds.Seed(speed, 1);
        int refused = 0;
        int rounds = SessionExtensions.Rounds(2000);
        for (int round = 0; round < rounds; round++)
        {
            string line = random.Next(4) == 0 ? RandomInput.Line(random) : RandomInput.BadLine(random);
            string? before = round % 10 == 0 ? Still(session) : null;
            string earlier = session.TakeOutput();
            Reply reply = session.Send(line);
            string output = session.TakeOutput();
            Assert.True(SessionExtensions.Closings(output).Length == 1 && !output.Contains("! crash", StringComparison.Ordinal), $"{line}\n{output}");
            SessionExtensions.AssertIsPlainText(output);
            refused += reply.IsOk ? 0 : 1;
            if (before != null && !reply.IsOk)
            {
                // A register that was written by hand can press a button, and that loads its scene.
                string after = State(session);
                bool wasPressed = (earlier + output + session.Output).Contains(" down\r", StringComparison.Ordinal);
                Assert.True(wasPressed || before == after, $"{line} changed\n{before}\nto\n{after}");
            }
        }

        Assert.InRange(refused, rounds / 3, rounds * 9 / 10);
        Assert.Empty(session.Violations);
    }

    [Theory]
    [ClassData(typeof(Speeds))]
    public void RandomKeysNeverHarmTheConsole(string speed)
    {
        using Session session = Speeds.Start(speed);
        Random random = Speeds.Seed(speed, 2);
        byte[] keys = "\e\e[[O\t\b\x7F\x01\x05\x15\r\n ABCDH3~se".Bytes();
        for (int round = 0; round < SessionExtensions.Rounds(300); round++)
        {
            session.SendBytes(RandomInput.Mutate(random, RandomInput.Line(random).Bytes()));
            session.SendBytes([.. Enumerable.Range(0, random.Next(20)).Select(_ => random.Next(5) == 0 ? (byte)random.Next(256) : keys[random.Next(keys.Length)])]);
            session.Wait(random.Next(200));
            SessionExtensions.AssertIsPlainText(session.TakeOutput().Replace("\b", string.Empty, StringComparison.Ordinal));
        }

        // A slow processor falls behind until its buffer overflows, and then wants a pause.
        session.Type("\x03");
        session.Wait(1000);
        session.Type("\x03");
        session.Run("version");
        Assert.Equal(1, session.Machine.BootCount);
        Assert.Empty(session.Violations);
    }

    [Theory]
    [InlineData("instant", "")]
    [InlineData("esp32", "")]
    [InlineData("esp32", FullBoard)]
    [InlineData("0.333", FullBoard)]
    public void HoursOfRandomCommandsAndFaultsLeaveNoViolationAndNoHeap(string speed, string board)
    {
        using Session session = Speeds.Start(speed, board);
        Random random = Speeds.Seed(speed, 3 + board.Length);
        Dictionary<string, string[]> grammar = board == FullBoard ? FullBoardTargets : [];
        Diary diary = new(session);
        int Emptied()
        {
            session.Run("@fault i2c none", "@fault flash none", "@plug 0x60", "config cat9532.io none", "config stream.protocol off", "config power.budget off", "stop");
            session.Send("scene cancel");
            Array.ForEach(["a", "b", "c"], name => Array.ForEach(["anim", "zone", "scene"], kind => session.Send($"{kind} delete {name}")));
            session.Run(["zone a all", "zone delete a", "save", .. Enumerable.Range(0, 8).Select(i => $"# the history holds {i}")]);
            return session.HeapBytes;
        }

        List<int> heap = [];
        for (int part = 1; part <= SessionExtensions.Rounds(6); part++)
        {
            while (session.NowUs < part * HalfAnHourUs)
            {
                diary.Send(RandomInput.Expand(random, random.Next(6) == 0 ? "FAULT" : "LINE", grammar));
                if (board == FullBoard && random.Next(10) == 0)
                {
                    diary.Send(RandomInput.Expand(random, "@streambytes PACKET"));
                }
                else if (random.Next(30) == 0)
                {
                    // A stream has the console until it stops, and without a protocol its bytes are typed.
                    diary.Send(RandomInput.Expand(random, "@bytes PACKET"));
                    diary.Wait(4000);
                    session.Type("\x03");
                }

                diary.Wait(random.Next(4) == 0 ? random.Next(20_000) : random.Next(200));
            }

            heap.Add(Emptied());
        }

        // The lists that commands use keep their largest size, which the first parts reach.
        Assert.InRange(heap[^1], 0, heap[2] + 256);
        Assert.Equal(1, session.Machine.BootCount);
        Assert.Empty(session.Violations);
    }

    [Theory]
    [ClassData(typeof(Speeds))]
    public void ThePowerBudgetHoldsThroughRandomCommands(string speed)
    {
        const int BudgetMilliamps = 150;
        using Session session = Speeds.Start(speed);
        Random random = Speeds.Seed(speed, 4);
        Diary diary = new(session);
        session.Run($"config power.budget {BudgetMilliamps}", "config cat9532.current 5", "anim new a", "anim add a 1 20ms", "anim add a 7 20ms");
        long overSinceUs = long.MaxValue;
        long longestOverUs = 0;
        int nearMisses = 0;
        void Look()
        {
            double milliamps = session.Milliamps(cat4016LedMilliamps: 20, cat9532LedMilliamps: 5);
            longestOverUs = Math.Max(longestOverUs, session.NowUs - overSinceUs);
            overSinceUs = milliamps > BudgetMilliamps + 0.1 ? Math.Min(overSinceUs, session.NowUs) : long.MaxValue;
            nearMisses += milliamps > BudgetMilliamps - 5 ? 1 : 0;
        }

        session.Machine.Probes.Add(new ChangeProbe(Look));
        int rounds = SessionExtensions.Rounds(1000);
        for (int round = 0; round < rounds; round++)
        {
            diary.Send(RandomInput.Expand(random, random.Next(12) == 0 ? "scene save NAME" : random.Next(2) == 0 ? "STEADY" : "MOVING"));
            diary.Wait(random.Next(300));
            Look();

            // The budget limits the average. A new duty starts with the next PWM period, of up to 1 ms, and a CAT4106 wakes with one or two longer pulses.
            diary.Check(longestOverUs <= 2100, $"the LEDs drew too much for {longestOverUs} us");
        }

        Assert.InRange(nearMisses, rounds, int.MaxValue);
    }

    private static string Still(Session session)
    {
        session.Run("stop", "set cat4016:1-2 on", "set cat4106 20%");
        return State(session);
    }

    // A button can be announced at any time, and a reply can begin in the middle of that line.
    private static string State(Session session) => session.Flash.ChangeCount + string.Join(
        '\n',
        from command in (string[])["get", "config", "button list", "zone list", "anim list", "scene list"]
        from line in session.Run(command).Lines
        where line.Split(' ') is [string first, .., not ("up" or "down")] && (first.StartsWith("cat", StringComparison.Ordinal) || first == command.Split(' ')[0])
        select line);
}
