using System.CommandLine;
using System.CommandLine.Help;
using System.Text;
using LedController.Device;
using LedController.Ledctl.Commands;
using LedController.Ledctl.Talking;
using LedController.Simulator;

namespace LedController.Ledctl;

internal static class Program
{
    private static int Main(string[] args)
    {
        using Stream input = Console.OpenStandardInput();
        using Stream output = Console.OpenStandardOutput();
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        StandardStreams streams = new(input, output, Console.Error, !Console.IsInputRedirected, !Console.IsOutputRedirected);
        Host host = Host.Real(Console.Out, Environment.CurrentDirectory, AppContext.BaseDirectory);
        return Run(args, new Desk(host, streams, SerialLink.Open, new ConsoleKeys(), Environment.GetEnvironmentVariable(PortOptions.Variable)));
    }

    internal static int Run(string[] args, Desk desk)
    {
        // The simulator has a command line and exit statuses of its own.
        if (args is ["sim", .. string[] rest])
        {
            return SimCommand.Run(rest, desk.Streams);
        }

        Command root = new("ledctl", "Simulates, flashes, talks to and backs up a LedController.")
        {
            new HelpOption(),
            new VersionOption(),
            new Command("sim", "Run the firmware on a virtual ESP32, with no hardware"),
            new MonitorCommand(desk),
            new SendCommand(desk),
            new BackupCommand(desk),
            new RestoreCommand(desk),
            new ImportCommand(desk),
        };
        new DeviceCommands(desk.Host) { Sequel = new MonitorAfterFlash(desk) }.AddTo(root);
        return CommandLine.Run(root, args, desk.Host.Output, desk.Streams.Error);
    }
}
