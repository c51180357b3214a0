using LedController.Device.Processes;
using LedController.Device.Running;

namespace LedController.Device;

internal static class Program
{
    private static int Main(string[] args) =>
        new CommandLine(() => new Workbench(Checkout.Find(AppContext.BaseDirectory), new ProcessRunner(), new SerialBoardLink(), TimeProvider.System, Console.Out))
            .Run(args, Console.Out, Console.Error);
}
