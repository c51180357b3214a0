using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class EnduranceTests
{
    private static readonly string[] Faults =
    [
        "@unplug 0x60", "@plug 0x60", "@plug 0x60", "@brownout 0x60", "@fault i2c stuck", "@fault i2c refuse", "@fault i2c none", "@fault i2c none",
        "@fault cat4106 open", "@fault cat4106 short", "@fault cat4106 none", "@fault flash full", "@fault flash none", "@fault flash none", "@noise 7",
    ];

    [Fact]
    public void EveryLineGetsOneReplyAndARefusedOneChangesNothing()
    {
        using Session session = new() { IsTracing = false };
        session.Run("echo off");
        Random random = new(1);
        int refused = 0;
        int rounds = SessionExtensions.Rounds(4000);
        for (int round = 0; round < rounds; round++)
        {
            string line = random.Next(4) == 0 ? RandomInput.Line(random) : RandomInput.BadLine(random);
            string? before = round % 10 == 0 ? Still(session) : null;
            session.TakeOutput();
            Reply reply = session.Send(line);
            string output = session.TakeOutput();
            Assert.True(SessionExtensions.Closings(output).Length == 1 && !output.Contains("! crash", StringComparison.Ordinal), $"{line}\n{output}");
            SessionExtensions.AssertIsPlainText(output);
            refused += reply.IsOk ? 0 : 1;
            if (before != null && !reply.IsOk)
            {
                Assert.Equal(before, State(session));
            }
        }

        Assert.InRange(refused, rounds / 3, rounds * 9 / 10);
        Assert.Empty(session.Violations);
    }

    [Fact]
    public void RandomKeysNeverHarmTheConsole()
    {
        using Session session = new() { IsTracing = false };
        Random random = new(2);
        byte[] keys = "\e\e[[O\t\b\x7F\x01\x05\x15\r\n ABCDH3~se".Bytes();
        for (int round = 0; round < SessionExtensions.Rounds(500); round++)
        {
            session.SendBytes(RandomInput.Mutate(random, RandomInput.Line(random).Bytes()));
            session.SendBytes([.. Enumerable.Range(0, random.Next(20)).Select(_ => random.Next(5) == 0 ? (byte)random.Next(256) : keys[random.Next(keys.Length)])]);
            session.Wait(random.Next(200));
            SessionExtensions.AssertIsPlainText(session.TakeOutput().Replace("\b", string.Empty, StringComparison.Ordinal));
        }

        session.Type("\x03");
        session.Run("version");
        Assert.Equal(1, session.Machine.BootCount);
    }

    [Fact]
    public void ADayOfRandomCommandsAndFaultsLeavesNoViolationAndNoHeap()
    {
        using Session session = new() { IsTracing = false };
        Random random = new(3);
        int Emptied()
        {
            session.Run("@fault i2c none", "@fault flash none", "@plug 0x60", "config cat9532.io none", "stop");
            Array.ForEach(["a", "b", "c"], name => Array.ForEach(["anim", "zone", "scene"], kind => session.Send($"{kind} delete {name}")));
            session.Run(["zone a all", "zone delete a", "save", .. Enumerable.Range(0, 8).Select(i => $"# the history holds {i}")]);
            return session.HeapBytes;
        }

        List<int> heap = [];
        for (int hour = 1; hour <= 24; hour++)
        {
            while (session.NowUs < hour * 3_600_000_000L)
            {
                Assert.NotNull(session.Send(random.Next(6) == 0 ? Faults[random.Next(Faults.Length)] : RandomInput.Line(random)).Closing);
                session.Wait(random.Next(3) == 0 ? random.Next(30_000) : random.Next(200));
                session.TakeOutput();
            }

            heap.Add(Emptied());
        }

        // The lists that commands use keep their largest size, which the first hours reach.
        Assert.InRange(heap[^1], 0, heap[3] + 256);
        Assert.Equal(1, session.Machine.BootCount);
        Assert.Empty(session.Violations);
    }

    private static string Still(Session session)
    {
        session.Run("stop", "set cat4016:1-2 on", "set cat4106 20%");
        return State(session);
    }

    private static string State(Session session) =>
        string.Join('\n', ((string[])["get", "config", "zone list", "anim list", "scene list"]).Select(line => session.Run(line).Text)) + session.Flash.ChangeCount;
}
