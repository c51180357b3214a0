namespace LedController.PcTests.Simulation;

/// <summary>The simulator as a process of its own, offering its serial device.</summary>
internal sealed class ServedSimulator : IDisposable
{
    private readonly ChildProcess _process;

    public ServedSimulator(params string[] arguments)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals");
        _process = new ChildProcess(ChildProcess.Simulator, ["--pty", .. arguments]);
    }

    public string Device => _process.WaitFor(@"^@ serial device: (\S+)\r").Groups[1].Value;

    public string StreamDevice => _process.WaitFor(@"^@ stream device: (\S+)\r").Groups[1].Value;

    public static void Write(string device, ReadOnlySpan<byte> bytes)
    {
        using FileStream port = new(device, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        port.Write(bytes);
    }

    /// <summary>Asks for a fresh report until one matches, doing something before each.</summary>
    public void WaitForLeds(string pattern, Action? meanwhile = null) => ChildProcess.WaitFor(
        () =>
        {
            meanwhile?.Invoke();
            int seen = _process.Output.Length;
            _process.Type("@leds\n");
            return ChildProcess.WaitFor(() => _process.Output[seen..], @"(?s)@ cat4016 .*@ cat32 \S+\r\n").Value.ReplaceLineEndings("\n");
        },
        pattern);

    public void Quit()
    {
        _process.Type("@quit\n");
        Assert.True(_process.WaitForExit() == 0, _process.Output);
    }

    public void Dispose() => _process.Dispose();
}
