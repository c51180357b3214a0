namespace LedController.Simulator.Input;

/// <summary>Reads the files that the user names, up to a size.</summary>
internal static class InputFile
{
    private const int ScriptLimitBytes = 16 * 1024 * 1024;

    public static List<string> ReadLines(string path, int limitBytes = ScriptLimitBytes) =>
        [.. TextInput.ReadLines(new MemoryStream(ReadBytes(path, limitBytes)), path)];

    public static byte[] ReadBytes(string path, int limitBytes) => UsageException.Guard("read", path, () =>
    {
        // A pipe or a device has no length, so the limit is applied while reading.
        using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using MemoryStream content = new();
        byte[] chunk = new byte[64 * 1024];
        for (int count = file.Read(chunk); count > 0; count = file.Read(chunk))
        {
            content.Write(chunk, 0, count);
            if (content.Length > limitBytes)
            {
                throw new UsageException($"'{path}' is larger than the {limitBytes / 1024} KiB allowed");
            }
        }

        return content.ToArray();
    });
}
