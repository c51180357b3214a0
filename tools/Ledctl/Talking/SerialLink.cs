using System.Diagnostics;
using System.IO.Ports;
using LedController.Device;
using LedController.Device.Running;

namespace LedController.Ledctl.Talking;

/// <summary>A serial port, opened without resetting the board.</summary>
internal sealed class SerialLink : ILink
{
    private static readonly TimeSpan ReadWait = TimeSpan.FromMilliseconds(10);

    private readonly SerialPort _port;
    private readonly PortReader _reader;
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    private SerialLink(string name, int baud, bool holdsLines)
    {
        Name = $"{name} at {baud} baud";
        _port = new SerialPort(name, baud) { DtrEnable = holdsLines, RtsEnable = holdsLines, WriteTimeout = 10_000, ReadBufferSize = 1 << 16 };
        _port.Open();
        _reader = new PortReader(_port.BaseStream, name);
    }

    public string Name { get; }

    public TimeSpan Elapsed => _clock.Elapsed;

    /// <remarks>
    /// A dev board resets while RTS is on and DTR is off. Windows opens a port with both off, and Unix with both on, where turning
    /// them off, DTR first as .NET does, would pass through that state. So both are left as the system has them.
    /// </remarks>
    public static ILink Open(string name, int baud)
    {
        try
        {
            return OperatingSystem.IsWindows() ? new SerialLink(name, baud, holdsLines: false) : OpenOnUnix(name, baud);
        }
        catch (UnauthorizedAccessException)
        {
            string hint = OperatingSystem.IsLinux() ? ", and join the group dialout if you are not in it" : "";
            throw new ToolException($"{name} is in use or closed to you; quit any other program that has it{hint}");
        }
        catch (Exception failure) when (failure is IOException or ArgumentException)
        {
            throw new ToolException($"cannot use {name} as a serial port at {baud} baud: {failure.Message}");
        }
    }

    public void Write(byte[] bytes)
    {
        try
        {
            _port.Write(bytes, 0, bytes.Length);
        }
        catch (Exception failure) when (PortReader.IsLoss(failure))
        {
            throw _reader.Lost();
        }
    }

    public byte[] Read() => _reader.Read(ReadWait);

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (IOException)
        {
            // A port that has gone away cannot be flushed, and is closed all the same.
        }
    }

    private static SerialLink OpenOnUnix(string name, int baud)
    {
        try
        {
            return new SerialLink(name, baud, holdsLines: true);
        }
        catch (IOException)
        {
            // A pseudo-terminal has no such lines.
            return new SerialLink(name, baud, holdsLines: false);
        }
    }
}
