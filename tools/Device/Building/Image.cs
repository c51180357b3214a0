namespace LedController.Device.Building;

/// <summary>A deployable file: the .pe of each part in load order, padded to a multiple of four bytes.</summary>
internal sealed record Image(string FullPath, IReadOnlyList<NativeLibrary> Natives)
{
    /// <summary>The smallest deployment partition of a 4 MB module, the classic ESP32's.</summary>
    public const int MaxBytes = 0x1C0000;

    /// <summary>Writes artifacts/images/NAME.bin and prints what it holds. After a failure any earlier file of that name is as it was.</summary>
    public static Image Write(IReadOnlyList<Part> parts, string name, Host host)
    {
        byte[] content = [.. parts.SelectMany(part => part.Pe.Concat(new byte[-part.Pe.Length & 3]))];
        if (content.Length > MaxBytes)
        {
            throw new ToolException($"the image would have {content.Length} bytes; the deployment partition holds {MaxBytes}");
        }

        string path = host.Checkout.PathOf($"artifacts/images/{name}.bin");
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path + ".new", content);
        File.Move(path + ".new", path, overwrite: true);

        foreach (Part part in parts)
        {
            string native = part.Native is null ? "" : $"  native {part.Native.Version}, 0x{part.Native.Checksum:X8}";
            host.Output.WriteLine($"{part.Pe.Length,8}  {$"{part.Name} {part.Version}",-40}{native}".TrimEnd());
        }

        host.Output.WriteLine(Printable.Of($"{content.Length,8}  bytes in {path} ({100.0 * content.Length / MaxBytes:F0}% of the partition)"));
        return new Image(path, [.. parts.Select(part => part.Native).OfType<NativeLibrary>()]);
    }
}
