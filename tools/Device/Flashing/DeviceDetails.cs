using System.Globalization;
using System.Text.RegularExpressions;
using LedController.Device.Building;

namespace LedController.Device.Flashing;

/// <summary>What a running nanoCLR says of itself.</summary>
internal sealed partial record DeviceDetails(string Target, string Runtime, IReadOnlyList<NativeLibrary> Natives)
{
    /// <summary>Reads the output of `nanoff --nanodevice --devicedetails`. Gives null if it lists no native library, as when only a boot loader answered.</summary>
    public static DeviceDetails? Parse(string output)
    {
        NativeLibrary[] natives =
        [
            .. NativeLine().Matches(output).Select(line => new NativeLibrary(
                line.Groups[1].Value, line.Groups[2].Value, uint.Parse(line.Groups[3].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture))),
        ];
        return natives.Length == 0 ? null : new DeviceDetails(TargetLine().Match(output).Groups[1].Value, RuntimeLine().Match(output).Groups[1].Value, natives);
    }

    /// <summary>Describes each native library that the image needs and this runtime lacks or has in another version.</summary>
    public IReadOnlyList<string> Mismatches(Image image) =>
    [
        .. from needed in image.Natives
           where !Natives.Contains(needed)
           let found = Natives.FirstOrDefault(library => library.Name == needed.Name)
           select $"needs {needed}, has {(found is null ? "none" : $"{found.Version} (checksum 0x{found.Checksum:X8})")}",
    ];

    [GeneratedRegex(@"^ *(\S+) v([0-9.]+), checksum 0x([0-9A-F]{8})\b", RegexOptions.Multiline)]
    private static partial Regex NativeLine();

    [GeneratedRegex(@"^ *Target: *([\w.-]+)", RegexOptions.Multiline)]
    private static partial Regex TargetLine();

    [GeneratedRegex(@"^ *CLR Version: *([0-9.]+)", RegexOptions.Multiline)]
    private static partial Regex RuntimeLine();
}
