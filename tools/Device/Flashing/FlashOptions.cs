using System.Text.RegularExpressions;
using LedController.Device.Running;

namespace LedController.Device.Flashing;

/// <summary>What the user asked of a flash, checked before anything is built.</summary>
internal sealed partial record FlashOptions(string Port, Version? Runtime = null, string? RuntimeArchive = null, int? Baud = null, bool Erase = false)
{
    public static FlashOptions From(IBoardLink link, string? port, string? runtime, string? runtimeArchive, int? baud, bool erase)
    {
        Version? version = null;
        if (runtime is not null && !(Version.TryParse(runtime.Trim().TrimStart('v', 'V'), out version) && version is { Major: 1, Revision: >= 0 }))
        {
            throw new ToolException($"--runtime is a 1.x version of four numbers, such as 1.17.0.339, not '{runtime}'");
        }

        if (runtimeArchive is not null && !Directory.Exists(runtimeArchive))
        {
            throw new ToolException($"there is no runtime archive '{runtimeArchive}'; give a folder that `nanoff --updatearchive` has filled");
        }

        return new FlashOptions(FindPort(link, port?.Trim()), version, runtimeArchive is null ? null : Path.GetFullPath(runtimeArchive), baud, erase);
    }

    // A lone port is not taken for granted: it may be the console's adapter, or another device altogether.
    private static string FindPort(IBoardLink link, string? port)
    {
        IReadOnlyList<string> present = link.ListPorts();
        if (port is not null)
        {
            string name = ComPort().Match(port) is { Success: true } com ? $"COM{com.Groups[1].Value}" : port;
            if (present.Contains(name) || (name.StartsWith('/') && File.Exists(name)))
            {
                return name;
            }
        }

        string problem = port is null ? "--port must name the board's own USB port" : $"there is no port '{port}'";
        throw new ToolException(present.Count > 0 ? $"{problem}; this computer has {string.Join(", ", present)}" : $"{problem}; this computer has none, so check the cable and its driver");
    }

    [GeneratedRegex(@"^com ?([0-9]+):?$", RegexOptions.IgnoreCase)]
    private static partial Regex ComPort();
}
