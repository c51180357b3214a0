using System.Runtime.InteropServices;

namespace LedController.Simulator.Live;

/// <summary>A serial device for other programs, on Linux and macOS. .NET has no API for one.</summary>
internal sealed partial class PseudoTerminal : IDisposable
{
    private const int ReadWrite = 2;

    // Larger than struct termios on either system; only libc looks inside.
    private const int TermiosBytes = 256;

    private readonly int _master;
    private readonly int _device;

    public PseudoTerminal()
    {
        (int noControllingTerminal, int nonBlocking) = OperatingSystem.IsMacOS() ? (0x20000, 0x4) : (0x100, 0x800);
        _master = Check(OpenMaster(ReadWrite | noControllingTerminal | nonBlocking));
        Check(Grant(_master));
        Check(Unlock(_master));
        DevicePath = Marshal.PtrToStringUTF8(NameOf(_master)) ?? throw Failure();

        // Holding the device open keeps its raw mode, and lets clients come and go without a hang-up.
        _device = Check(Open(DevicePath, ReadWrite | noControllingTerminal));
        byte[] termios = new byte[TermiosBytes];
        Check(GetAttributes(_device, termios));
        MakeRaw(termios);
        Check(SetAttributes(_device, 0, termios));
    }

    public string DevicePath { get; }

    /// <summary>Takes what a client has written, without waiting.</summary>
    public byte[] Read(int limit)
    {
        byte[] bytes = new byte[limit];
        return bytes[..(int)Math.Max(0, Read(_master, bytes, limit))];
    }

    /// <summary>Sends without waiting. What no client reads is lost once the system's buffer is full, as on a serial line.</summary>
    public void Write(byte[] bytes) => Write(_master, bytes, bytes.Length);

    public void Dispose()
    {
        _ = Close(_device);
        _ = Close(_master);
    }

    private static int Check(int result) => result >= 0 ? result : throw Failure();

    private static UsageException Failure() => new($"cannot make a serial device: {Marshal.GetLastPInvokeErrorMessage()}");

    [LibraryImport("libc", EntryPoint = "posix_openpt", SetLastError = true)]
    private static partial int OpenMaster(int flags);

    [LibraryImport("libc", EntryPoint = "grantpt", SetLastError = true)]
    private static partial int Grant(int master);

    [LibraryImport("libc", EntryPoint = "unlockpt", SetLastError = true)]
    private static partial int Unlock(int master);

    [LibraryImport("libc", EntryPoint = "ptsname", SetLastError = true)]
    private static partial nint NameOf(int master);

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "tcgetattr", SetLastError = true)]
    private static partial int GetAttributes(int file, Span<byte> termios);

    [LibraryImport("libc", EntryPoint = "cfmakeraw")]
    private static partial void MakeRaw(Span<byte> termios);

    [LibraryImport("libc", EntryPoint = "tcsetattr", SetLastError = true)]
    private static partial int SetAttributes(int file, int when, ReadOnlySpan<byte> termios);

    [LibraryImport("libc", EntryPoint = "read")]
    private static partial nint Read(int file, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write")]
    private static partial nint Write(int file, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int file);
}
