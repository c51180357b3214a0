namespace LedController.PcTests.Ledctl;

/// <summary>Writes GIF89a files, as its specification lays them out, with four colours.</summary>
internal static class Gif
{
    /// <summary>A character of a patch's rows for each colour: black, white, a grey of 25%, and transparent.</summary>
    private const string Colours = ".#- ";

    public enum Disposal
    {
        Keep = 1,
        Clear = 2,
        Undo = 3,
    }

    public static byte[] Of(int width, int height, params IEnumerable<Patch> patches)
    {
        List<byte> file = [.. "GIF89a"u8, .. Short(width), .. Short(height), 0x81, 0, 0, 0, 0, 0, 255, 255, 255, 64, 64, 64, 255, 255, 255];
        foreach (Patch patch in patches)
        {
            file.AddRange([0x21, 0xF9, 4, (byte)(((int)patch.Disposal << 2) | 1), .. Short(patch.Milliseconds / 10), 3, 0]);
            file.AddRange([0x2C, .. Short(patch.Left), .. Short(patch.Top), .. Short(patch.Rows[0].Length), .. Short(patch.Rows.Length), 0]);

            // With seven bits a pixel, and a clear code before the table grows, each code is one byte.
            file.Add(7);
            foreach (char[] run in string.Concat(patch.Rows).Chunk(100))
            {
                file.AddRange([(byte)(run.Length + 1), 128, .. run.Select(pixel => (byte)Colours.IndexOf(pixel))]);
            }

            file.AddRange([1, 129, 0]);
        }

        return [.. file, 0x3B];
    }

    private static byte[] Short(int value) => [(byte)value, (byte)(value >> 8)];

    public sealed record Patch(int Left, int Top, int Milliseconds, Disposal Disposal, params string[] Rows);
}
