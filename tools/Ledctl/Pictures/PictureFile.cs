using LedController.Device;
using SkiaSharp;

namespace LedController.Ledctl.Pictures;

/// <summary>A GIF or PNG file.</summary>
internal sealed class PictureFile : IDisposable
{
    private const int MaxBytes = 32 * 1024 * 1024;
    private const int MaxSide = 4096;

    // Of all the frames together. It bounds the time that decoding takes.
    private const long MaxPixels = 128 * 1024 * 1024;
    private const int MaxFrames = 10_000;
    private const int StillMs = 1000;

    // Browsers show a frame of 10 ms or less for 100 ms, and GIFs are made to look right in them.
    private const int HastyMs = 10;
    private const int InsteadOfHastyMs = 100;

    private readonly SKData _data;
    private readonly SKCodec _codec;

    private PictureFile(string path, SKData data, SKCodec codec)
    {
        Path = path;
        _data = data;
        _codec = codec;
    }

    public string Path { get; }

    public int Width => _codec.Info.Width;

    public int Height => _codec.Info.Height;

    public static PictureFile Open(string path)
    {
        byte[] bytes = UserFile.ReadBytes(path, MaxBytes);
        CheckFormat(bytes, path);
        SKData data = SKData.CreateCopy(bytes);
        PictureFile picture = new(path, data, SKCodec.Create(data) ?? throw Damaged(path));
        int frames = Math.Max(1, picture._codec.FrameCount);
        if (Math.Max(picture.Width, picture.Height) > MaxSide || frames > MaxFrames || (long)picture.Width * picture.Height * frames > MaxPixels)
        {
            string size = $"{picture.Width} x {picture.Height} pixels in {frames} frames";
            picture.Dispose();
            throw new ToolException($"{path} has {size}; up to {MaxSide} a side, {MaxFrames} frames and {MaxPixels >> 20} million pixels in all can be read");
        }

        return picture;
    }

    /// <summary>Gives each frame whole, drawn over those before it, as premultiplied RGBA. The pixels are good until the next frame.</summary>
    public IEnumerable<(SKBitmap Pixels, int Milliseconds)> Frames()
    {
        SKCodecFrameInfo[] frames = _codec.FrameInfo;
        SKImageInfo format = new(Width, Height, SKColorType.Rgba8888, SKAlphaType.Premul);
        using SKBitmap canvas = new(format);
        using SKBitmap kept = new(format);
        int keptIndex = -1;
        for (int index = 0; index < Math.Max(1, frames.Length); index++)
        {
            // Left to itself the decoder would draw every earlier frame again. It can start from any frame since the required one that is not to be undone.
            bool continues = index > 0 && frames[index].RequiredFrame >= 0 && keptIndex >= frames[index].RequiredFrame;
            if (continues)
            {
                kept.GetPixelSpan().CopyTo(canvas.GetPixelSpan());
            }
            else
            {
                canvas.Erase(SKColors.Transparent);
            }

            if (_codec.GetPixels(format, canvas.GetPixels(), new SKCodecOptions(index, continues ? keptIndex : -1)) != SKCodecResult.Success)
            {
                throw Damaged(Path);
            }

            if (frames.Length > 1 && frames[index].DisposalMethod != SKCodecAnimationDisposalMethod.RestorePrevious)
            {
                canvas.GetPixelSpan().CopyTo(kept.GetPixelSpan());
                keptIndex = index;
            }

            yield return (canvas, frames.Length > 1 ? TimeOf(frames[index]) : StillMs);
        }
    }

    public void Dispose()
    {
        _codec.Dispose();
        _data.Dispose();
    }

    private static int TimeOf(SKCodecFrameInfo frame) => frame.Duration <= HastyMs ? InsteadOfHastyMs : frame.Duration;

    private static void CheckFormat(ReadOnlySpan<byte> bytes, string path)
    {
        if (bytes.StartsWith("GIF8"u8))
        {
            // The decoder takes a file that ends between two frames for a shorter animation. Some programs pad theirs.
            if (!bytes.TrimEnd("\0\r\n\u001A"u8).EndsWith("\0;"u8))
            {
                throw Damaged(path);
            }

            return;
        }

        if (!bytes.StartsWith((ReadOnlySpan<byte>)[0x89, (byte)'P', (byte)'N', (byte)'G']))
        {
            throw new ToolException($"{path} is neither a GIF nor a PNG; save it as one of them");
        }

        if (bytes[..Math.Max(0, bytes.IndexOf("IDAT"u8))].IndexOf("\0\0\0\bacTL"u8) >= 0)
        {
            throw new ToolException($"{path} is an animated PNG, of which only the first frame could be read; save it as a GIF");
        }
    }

    private static ToolException Damaged(string path) => new($"{path} is damaged or cut short; open it in an editor and save it again");
}
