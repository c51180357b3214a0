namespace LedController.PcTests.Simulation;

public sealed class PseudoTerminalTests
{
    [Fact]
    public void PicocomTalksToTheFirmwareAndCanComeBack()
    {
        string picocom = ChildProcess.Require("picocom");
        using ScratchFolder folder = new();
        using ServedSimulator simulator = new("--script", folder.Write("start.txt", "version"));
        foreach ((string keys, string frame) in new[] { ("frame 8x\u007F1\r", "0000000000000081"), ("\e[A\u007F\u007Ff0\r", "00000000000000F0") })
        {
            using ChildProcess terminal = new(picocom, ["--baud", "115200", simulator.Device]);
            terminal.WaitFor("Terminal ready");
            terminal.Type(keys);
            terminal.WaitFor("^ok\r");
            simulator.WaitForLeds($"@ cat4016 {frame}");
            terminal.Type("\u0001\u0018");
            Assert.Equal(0, terminal.WaitForExit());
        }

        simulator.Quit();
    }

    [Fact]
    public void ALineSentAsSoonAsThePathIsPrintedRuns()
    {
        // This console opens 3 s after start, which leaves no doubt about who is first.
        using ServedSimulator simulator = new("--board", Repository.PathOf("boards/esp32-devkitc-usb.board"));
        ServedSimulator.Write(simulator.Device, "frame 81\r"u8);
        simulator.WaitForLeds("@ cat4016 0000000000000081");
        simulator.Quit();
    }
}
