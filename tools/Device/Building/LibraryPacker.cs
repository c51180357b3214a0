using LedController.Device.Processes;

namespace LedController.Device.Building;

/// <summary>Packs LedController.Drivers under its assembly's version.</summary>
internal sealed class LibraryPacker(Host host)
{
    public const string Nuspec = "LedController.Drivers/LedController.Drivers.nuspec";

    public void Pack(DeviceBuilder builder)
    {
        Part library = builder.Build(DeviceProject.Drivers)[^1];
        string version = library.Version.ToString(3);
        string folder = host.Checkout.PathOf("artifacts/nupkg");

        List<string> log = [];
        Invocation pack = Invocation.Dotnet(host.Checkout, "pack", host.Checkout.PathOf(Nuspec), "--version", version, "--output", folder);
        if (host.Processes.Run(pack with { OnLine = log.Add }) != 0)
        {
            throw new ToolException($"`dotnet pack` refused {Nuspec}:\n{string.Join('\n', log)}");
        }

        host.Output.WriteLine($"Packed {Path.Combine(folder, $"{library.Name}.{version}.nupkg")}");
    }
}
