using System.Globalization;
using System.Text.RegularExpressions;
using LedController.Device.Building;

namespace LedController.Device.Flashing;

/// <summary>The deployment partition, from which the runtime loads the image. Drive I: lies beyond its end.</summary>
internal sealed partial record Partition(int Address, int Bytes)
{
    private const int SectorBytes = 4096;
    private const int NoiseBytesPerSector = 640;

    /// <summary>Finds the partition from what the ROM loader says of the chip, and refuses a chip that is not the board's.</summary>
    public static Partition Of(string romDetails, Board board)
    {
        Match found = ChipAndFlash().Match(romDetails);
        if (!found.Success)
        {
            throw new ToolException("nanoff did not name the chip and the size of its flash, so nothing was written");
        }

        string chip = found.Groups["chip"].Value;
        string wanted = board.Setting("board.chip") switch
        {
            "esp32c3" => "ESP32-C3",
            "esp32s3" or "esp32s3-octal" => "ESP32-S3",
            _ => "ESP32",
        };
        if (chip != wanted)
        {
            throw new ToolException($"the chip is an {chip}, but {board.Name} is for an {wanted}; choose the board or image for that chip");
        }

        // From runtime 1.17.0's partitions_nanoclr_*.csv.
        int megabytes = int.Parse(found.Groups["size"].Value, CultureInfo.InvariantCulture);
        return (chip, megabytes) switch
        {
            (_, < 4) => throw new ToolException($"the module has {megabytes} MB of flash, and needs at least 4"),
            ("ESP32", 4) => new(0x1E0000, 0x1C0000),
            ("ESP32", _) => new(0x1E0000, 0x2B0000),
            ("ESP32-S3", > 4) => new(0x1B0000, 0x2E0000),
            _ => new(0x1B0000, 0x1F0000),
        };
    }

    /// <summary>Pads an image to the partition's end, since the runtime would also load whatever an older, longer image left behind it.</summary>
    /// <remarks>
    /// Each sector of padding starts with noise, so that 16 KB of compressed data stand for about 100 KB of flash. Plain 0xFF would pack
    /// megabytes into the last block, and nanoff gives the chip only 3 s to erase and write that one.
    /// </remarks>
    public byte[] Pad(byte[] image)
    {
        byte[] content = new byte[Bytes];
        content.AsSpan().Fill(0xFF);
        image.CopyTo(content, 0);
        Random noise = new(1);
        for (int start = ((image.Length / SectorBytes) + 2) * SectorBytes; start < Bytes; start += SectorBytes)
        {
            noise.NextBytes(content.AsSpan(start, NoiseBytesPerSector));
        }

        return content;
    }

    [GeneratedRegex(@"Connected to:\s+(?<chip>ESP32(-\w+)?)(.|\n)*?Flash size (?<size>[0-9]{1,4})MB")]
    private static partial Regex ChipAndFlash();
}
