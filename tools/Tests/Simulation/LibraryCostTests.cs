using LedController.Simulator.Sessions;

namespace LedController.PcTests.Simulation;

public sealed class LibraryCostTests
{
    [Fact]
    public void TheTableHasEveryLibraryMemberThatTheFirmwareCalls()
    {
        string missing = string.Join('\n', FirmwareImage.Load(isProfiling: false).UnknownMembers);
        Assert.True(missing.Length == 0, $"Add these to tools/Simulator/Costs/library-costs.txt, as docs/speed-model.md describes:\n{missing}");
    }
}
