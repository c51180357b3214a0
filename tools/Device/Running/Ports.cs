using System.Text.RegularExpressions;

namespace LedController.Device.Running;

/// <summary>Chooses among the serial ports of this computer.</summary>
internal static partial class Ports
{
    /// <summary>Gives the port that the user has named, however it is spelt.</summary>
    public static string Named(string port, IReadOnlyList<string> present)
    {
        string name = ComPort().Match(port.Trim()) is { Success: true } com ? $"COM{com.Groups[1].Value}" : port.Trim();
        return present.Contains(name) || (name.StartsWith('/') && File.Exists(name)) ? name : throw Problem($"there is no port '{port.Trim()}'", present);
    }

    /// <summary>Gives the only port that can be a USB serial device, or asks for the option that names one.</summary>
    public static string OnlyCandidate(IEnumerable<string> present, string option)
    {
        string[] candidates = [.. present.Where(port => !BuiltIn().IsMatch(port))];
        return candidates switch
        {
            [string only] => only,
            [] => throw new ToolException($"no USB serial port was found for the console; check the cable and its driver, or name a port with {option}"),
            _ => throw new ToolException($"the console could be on {string.Join(" or ", candidates)}; choose with {option}"),
        };
    }

    public static ToolException Problem(string problem, IReadOnlyList<string> present) =>
        new(present.Count > 0 ? $"{problem}; this computer has {string.Join(", ", present)}" : $"{problem}; this computer has none, so check the cable and its driver");

    [GeneratedRegex(@"^com ?([0-9]+):?$", RegexOptions.IgnoreCase)]
    private static partial Regex ComPort();

    // A motherboard's own UARTs, and macOS's wireless ports and its second name for every device.
    [GeneratedRegex(@"^(COM1|/dev/tty(S|AMA)[0-9]+|/dev/tty\..*|/dev/cu\.(?!.*(usb|uart)).*)$", RegexOptions.IgnoreCase)]
    private static partial Regex BuiltIn();
}
