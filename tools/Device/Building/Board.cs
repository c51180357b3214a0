using System.Text;
using LedController.Engine;
using LedController.Shell;

namespace LedController.Device.Building;

/// <summary>A board file that the firmware's own parser has accepted.</summary>
/// <param name="Name">The file's name without its extension.</param>
/// <param name="FullPath">Where the file is.</param>
/// <param name="Target">The nanoff target whose runtime suits the board.</param>
/// <param name="ConsoleAdvice">A sentence on where to find the console.</param>
internal sealed record Board(string Name, string FullPath, string Target, string ConsoleAdvice)
{
    public const string DefaultName = "esp32-devkitc";

    public static Board Load(Checkout checkout, string nameOrPath)
    {
        FileInfo file = new(Locate(checkout, nameOrPath.Trim()));
        if (file.Length > BoardFile.MaxBytes)
        {
            throw new ToolException($"{file.FullName} has {file.Length} bytes; a board file has at most {BoardFile.MaxBytes}");
        }

        // Decoded as the build decodes it, so that the text checked is the text embedded.
        byte[] text = Encoding.UTF8.GetBytes(File.ReadAllText(file.FullName));
        Settings settings = SettingTable.Defaults();
        if (BoardFile.Apply(settings, text) is { } problem)
        {
            throw new ToolException($"{file.FullName}: {problem}");
        }

        string place = settings.Text("console.usb") == "on"
            ? "on this same port, 3 s after each start"
            : $"on a 3.3 V USB-UART adapter: its RX to GPIO {settings.Text("console.tx")}, its TX to GPIO {settings.Text("console.rx")}";
        return new Board(
            Path.GetFileNameWithoutExtension(file.Name),
            file.FullName,
            settings.Text("board.target"),
            $"Unless saved settings say otherwise, the console is at {settings.Text("console.baud")} baud {place}.");
    }

    private static string Locate(Checkout checkout, string nameOrPath)
    {
        string[] known = [.. Directory.GetFiles(checkout.PathOf("boards"), "*.board").Order(StringComparer.Ordinal)];
        return known.FirstOrDefault(path => Is(Path.GetFileNameWithoutExtension(path)))
            ?? (File.Exists(nameOrPath) ? nameOrPath : known.FirstOrDefault(path => Is(Path.GetFileName(path))))
            ?? throw new ToolException($"there is no board '{nameOrPath}'; name one of {string.Join(", ", known.Select(Path.GetFileNameWithoutExtension))}, or give the path of a .board file");

        bool Is(string name) => name.Equals(nameOrPath, StringComparison.OrdinalIgnoreCase);
    }
}
