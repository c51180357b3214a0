using System.Globalization;
using LedController.Device.Processes;

namespace LedController.Device.Flashing;

/// <summary>The calls to nanoff, whose version .config/dotnet-tools.json pins.</summary>
internal sealed class Nanoff(Workbench bench, FlashOptions options)
{
    private static readonly TimeSpan DetailsTimeout = TimeSpan.FromSeconds(60);

    public void Restore()
    {
        List<string> log = [];
        if (bench.Processes.Run(Invocation.Dotnet(bench.Checkout, "tool", "restore") with { OnLine = log.Add }) != 0)
        {
            throw new ToolException($"`dotnet tool restore` could not install nanoff: {log.FirstOrDefault(line => line.Length > 0)}");
        }
    }

    /// <summary>Asks the runtime on the board about itself. Gives null if none answers.</summary>
    public DeviceDetails? ReadDetails()
    {
        List<string> log = [];
        int? status = bench.Processes.Run(Call("--nanodevice", "--devicedetails") with { OnLine = log.Add, Timeout = DetailsTimeout });
        return status == 0 ? DeviceDetails.Parse(string.Join('\n', log)) : null;
    }

    public bool InstallRuntime(string target)
    {
        List<string> arguments = ["--update", "--target", target];
        if (options.Runtime is not null)
        {
            arguments.AddRange("--fwversion", options.Runtime.ToString());
        }

        if (options.RuntimeArchive is not null)
        {
            arguments.AddRange("--fromarchive", "--archivepath", options.RuntimeArchive);
        }

        if (options.Baud is { } baud)
        {
            arguments.AddRange("--baud", baud.ToString(CultureInfo.InvariantCulture));
        }

        if (options.Erase)
        {
            arguments.Add("--masserase");
        }

        // nanoff's progress display moves the cursor, which needs a console.
        if (Console.IsOutputRedirected)
        {
            arguments.AddRange("--verbosity", "minimal");
        }

        return bench.Processes.Run(Call([.. arguments])) == 0;
    }

    /// <summary>
    /// Deploys through the running nanoCLR, which knows its own partition; `--target X --deploy` writes to a fixed address, the wrong one on a classic ESP32.
    /// Below normal verbosity nanoff exits with 0 after a failed write.
    /// </summary>
    public bool Deploy(string imagePath) => bench.Processes.Run(Call("--nanodevice", "--deploy", "--image", imagePath, "--verbosity", "normal")) == 0;

    private Invocation Call(params string[] arguments) =>
        Invocation.Dotnet(bench.Checkout, ["tool", "run", "nanoff", "--", .. arguments, "--serialport", options.Port, "--suppressnanoffversioncheck"]);
}
