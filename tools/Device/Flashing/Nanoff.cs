using System.Globalization;
using LedController.Device.Processes;

namespace LedController.Device.Flashing;

/// <summary>The calls to nanoff, whose version .config/dotnet-tools.json pins.</summary>
internal sealed class Nanoff(Host host, FlashOptions options)
{
    private static readonly TimeSpan DetailsTimeout = TimeSpan.FromSeconds(60);

    private readonly string _folder = host.OptionalCheckout?.Root ?? host.ToolFolder;

    private string[] Baud => options.Baud is { } baud ? ["--baud", baud.ToString(CultureInfo.InvariantCulture)] : [];

    // nanoff's progress display moves the cursor, which needs a console.
    private static string[] Progress => Console.IsOutputRedirected ? ["--verbosity", "minimal"] : [];

    public void Restore()
    {
        if (host.OptionalCheckout is null)
        {
            using Stream pinned = typeof(Nanoff).Assembly.GetManifestResourceStream("dotnet-tools.json")!;
            using FileStream manifest = File.Create(Path.Combine(Directory.CreateDirectory(Path.Combine(_folder, ".config")).FullName, "dotnet-tools.json"));
            pinned.CopyTo(manifest);
        }

        List<string> log = [];
        if (host.Processes.Run(Invocation.DotnetIn(_folder, "tool", "restore") with { OnLine = log.Add }) != 0)
        {
            throw new ToolException($"`dotnet tool restore` could not install nanoff: {log.FirstOrDefault(line => line.Length > 0)}");
        }
    }

    /// <summary>Asks the runtime on the board about itself. Gives null if none answers.</summary>
    public DeviceDetails? ReadDetails() => Ask("--nanodevice", "--devicedetails") is { } answer ? DeviceDetails.Parse(answer) : null;

    /// <summary>Asks the ROM loader about the chip and its flash, and restarts the board. Gives null if it does not answer.</summary>
    public string? ReadChip() => Ask(["--platform", "esp32", "--devicedetails", .. Baud]);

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

        arguments.AddRange(Baud);
        if (options.Erase)
        {
            arguments.Add("--masserase");
        }

        return host.Processes.Run(Call([.. arguments, .. Progress])) == 0;
    }

    /// <summary>Deploys through the running nanoCLR, which knows its own partition. Below normal verbosity nanoff exits with 0 after a failed write.</summary>
    public bool Deploy(string imagePath) => host.Processes.Run(Call("--nanodevice", "--deploy", "--image", imagePath, "--verbosity", "normal")) == 0;

    /// <summary>Writes a file through the ROM loader. The address must be given, since nanoff's default is wrong on a classic ESP32, and --update would discard it.</summary>
    public bool Write(string target, int address, string path) =>
        host.Processes.Run(Call(["--platform", "esp32", "--target", target, "--deploy", "--image", path, "--address", $"0x{address:X}", .. Baud, .. Progress])) == 0;

    private string? Ask(params string[] arguments)
    {
        List<string> log = [];
        int? status = host.Processes.Run(Call(arguments) with { OnLine = log.Add, Timeout = DetailsTimeout });
        return status == 0 ? string.Join('\n', log) : null;
    }

    private Invocation Call(params string[] arguments) =>
        Invocation.DotnetIn(_folder, ["tool", "run", "nanoff", "--", .. arguments, "--serialport", options.Port, "--suppressnanoffversioncheck"]);
}
