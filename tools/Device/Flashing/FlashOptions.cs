using LedController.Device.Building;
using LedController.Device.Running;

namespace LedController.Device.Flashing;

/// <summary>What the user asked of a flash, checked before anything is built.</summary>
/// <param name="Port">The board's own USB port.</param>
/// <param name="Runtime">The version to install; null for the newest that there is.</param>
/// <param name="InsistsOnRuntime">Whether another version is replaced even if it could load the image.</param>
/// <param name="RuntimeArchive">A folder to take the runtime from.</param>
/// <param name="Baud">The ROM loader's speed.</param>
/// <param name="Erase">Whether the whole flash is erased first.</param>
internal sealed record FlashOptions(string Port, Version? Runtime, bool InsistsOnRuntime, string? RuntimeArchive, int? Baud, bool Erase)
{
    public static FlashOptions From(IBoardLink link, string? port, string? runtime, string? runtimeArchive, int? baud, bool erase)
    {
        // An archive is a pin of the user's own making.
        Version? version = ReadVersion(runtime ?? (runtimeArchive is null ? NativeLibrary.PinnedRuntime : "latest"));
        if (runtimeArchive is not null && !Directory.Exists(runtimeArchive))
        {
            throw new ToolException($"there is no runtime archive '{runtimeArchive}'; give a folder that `nanoff --updatearchive` has filled");
        }

        // A lone port is not taken for granted: it may be the console's adapter, or another device altogether.
        IReadOnlyList<string> present = link.ListPorts();
        string found = Ports.Named(port ?? throw Ports.Problem("--port must name the board's own USB port", present), present);
        bool insists = runtime is not null && version is not null;
        return new FlashOptions(found, version, insists, runtimeArchive is null ? null : Path.GetFullPath(runtimeArchive), baud, erase);
    }

    private static Version? ReadVersion(string text)
    {
        if (text.Trim().Equals("latest", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return Version.TryParse(text.Trim().TrimStart('v', 'V'), out Version? version) && version is { Major: 1, Revision: >= 0 }
            ? version
            : throw new ToolException($"--runtime is latest, or a 1.x version of four numbers such as {NativeLibrary.PinnedRuntime}, not '{text}'");
    }
}
