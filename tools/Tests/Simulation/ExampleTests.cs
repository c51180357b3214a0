namespace LedController.PcTests.Simulation;

/// <summary>Plays every folder under examples/ at an ESP32's speed.</summary>
public sealed class ExampleTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Names => new(Directory.GetDirectories(Repository.PathOf("examples")).Select(path => Path.GetFileName(path)));

    [Theory]
    [MemberData(nameof(Names))]
    public void AnExamplePlaysCleanlyAndMovesItsLeds(string name)
    {
        string folder = Repository.PathOf($"examples/{name}");
        string board = Assert.Single(Directory.GetFiles(folder, "*.board"));
        SimulatorRun run = SimulatorRun.Of(string.Empty, "--board", board, "--script", Path.Combine(folder, "script.txt"), "--record", _folder["run.svg"]).Succeeded();
        Assert.DoesNotContain(run.Lines, line => line.StartsWith("error:", StringComparison.Ordinal));
        Assert.Contains($"](../examples/{name}/recording.svg)", File.ReadAllText(Repository.PathOf("docs/examples.md")), StringComparison.Ordinal);
        Assert.Contains("<animate", File.ReadAllText(_folder["run.svg"]), StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();
}
