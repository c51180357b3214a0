using System.CommandLine;

namespace LedController.Device;

internal static class Program
{
    private static int Main(string[] args) => Run(args, Host.Real(Console.Out, AppContext.BaseDirectory), Console.Error);

    internal static int Run(string[] args, Host host, TextWriter errors)
    {
        RootCommand root = new("Builds LedController for the real nanoCLR, flashes it and tests it.");
        new DeviceCommands(host).AddTo(root);
        return CommandLine.Run(root, args, host.Output, errors);
    }
}
