using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary>Sends a property test's lines, and shows the last of them as a script when something fails.</summary>
internal sealed class Diary(Session session)
{
    private const int LinesKept = 60;

    private readonly Queue<string> _lines = new();

    /// <summary>Sends a line or a directive, which must be answered with no crash and no limit broken.</summary>
    public Reply Send(string line)
    {
        session.TakeOutput();
        Reply reply = session.Send(line);
        Record(reply.IsOk ? line : $"# {line}: {reply.Closing}");
        Check(reply.Closing != null, "there was no reply");
        CheckHealth();
        return reply;
    }

    public void Wait(int milliseconds)
    {
        Record($"@wait {milliseconds}ms");
        session.Wait(milliseconds);
        CheckHealth();
    }

    public void Check(bool holds, string otherwise)
    {
        if (!holds)
        {
            Assert.Fail($"{otherwise}\nafter\n{string.Join('\n', _lines)}");
        }
    }

    private void CheckHealth()
    {
        Check(!session.Output.Contains("! crash", StringComparison.Ordinal), session.Output);
        Check(session.Violations.Count == 0, string.Join('\n', session.Violations));
    }

    private void Record(string line)
    {
        _lines.Enqueue(line);
        if (_lines.Count > LinesKept)
        {
            _lines.Dequeue();
        }
    }
}
