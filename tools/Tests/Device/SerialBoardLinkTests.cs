using LedController.Device.Running;
using LedController.Simulator.Live;

namespace LedController.PcTests.Device;

public sealed class SerialBoardLinkTests
{
    [Fact]
    public void ReadsAWholeRunsOutputFromASerialDevice()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs a Linux pseudo-terminal");
        using PseudoTerminal board = new();
        string[] lines = [.. Enumerable.Range(0, 200).Select(number => $"{number}".PadRight(1000, '.'))];
        List<string> read = [];

        // The port is open once the link finds that it has no reset line. After that each line is sent when the last has arrived.
        using Prompter notes = new(() => Send(board, lines[0]));
        foreach (string line in new SerialBoardLink().RestartAndRead(board.DevicePath, TimeSpan.FromSeconds(60), notes))
        {
            read.Add(line);
            if (read.Count == lines.Length)
            {
                break;
            }

            Send(board, lines[read.Count]);
        }

        Assert.Equal(lines, read);
    }

    private static void Send(PseudoTerminal board, string line) => board.Write(System.Text.Encoding.ASCII.GetBytes(line + "\r\n"));

    private sealed class Prompter(Action prompted) : StringWriter
    {
        public override void WriteLine(string? value) => prompted();
    }
}
