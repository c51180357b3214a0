namespace LedController.Simulator.Output;

/// <summary>A text file written during a run. A failure is kept for the end, since a throw would land in the firmware.</summary>
internal sealed class OutputFile(string path) : IDisposable
{
    private readonly StreamWriter _writer = UsageException.Guard("write", path, () => new StreamWriter(path) { NewLine = "\n" });

    public string? Failure { get; private set; }

    public void WriteLine(string line) => Attempt(() => _writer.WriteLine(line));

    public void Dispose() => Attempt(_writer.Dispose);

    private void Attempt(Action write)
    {
        try
        {
            if (Failure is null)
            {
                write();
            }
        }
        catch (IOException exception)
        {
            Failure = $"cannot write '{path}': {exception.Message}";
        }
    }
}
