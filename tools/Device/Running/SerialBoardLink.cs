using System.Diagnostics;
using System.IO.Ports;

namespace LedController.Device.Running;

/// <summary>Reads a board's debug port. Until a debugger speaks to it, a freshly reset runtime prints Console output there as plain text.</summary>
internal sealed class SerialBoardLink : IBoardLink
{
    private const int DebugBaud = 921600;
    private const int MaxLineBytes = 4096;

    private static readonly TimeSpan ResetPulse = TimeSpan.FromMilliseconds(200);

    public IReadOnlyList<string> ListPorts() => [.. SerialPort.GetPortNames().Order(StringComparer.Ordinal)];

    public IEnumerable<string> RestartAndRead(string port, TimeSpan timeout, TextWriter notes)
    {
        using SerialPort serial = new(port, DebugBaud) { ReadTimeout = 200, ReadBufferSize = 1 << 16 };
        serial.Open();
        try
        {
            // On a dev board RTS without DTR pulls EN low and leaves BOOT high.
            serial.DtrEnable = false;
            serial.RtsEnable = true;
            Task.Delay(ResetPulse).Wait();
            serial.DiscardInBuffer();
            serial.RtsEnable = false;
        }
        catch (IOException)
        {
            notes.WriteLine($"{port} has no reset line: press EN");
        }

        // In blocks: a byte at a time, SerialPort falls far behind the line.
        byte[] block = new byte[MaxLineBytes];
        List<byte> line = [];
        for (Stopwatch elapsed = Stopwatch.StartNew(); elapsed.Elapsed < timeout;)
        {
            foreach (byte next in block[..Read(serial, block)])
            {
                if (next is not ((byte)'\r' or (byte)'\n'))
                {
                    line.Add(next);
                }

                if (next == '\n' || line.Count == MaxLineBytes)
                {
                    yield return System.Text.Encoding.UTF8.GetString([.. line]);
                    line.Clear();
                }
            }
        }
    }

    private static int Read(SerialPort serial, byte[] block)
    {
        try
        {
            return serial.Read(block, 0, block.Length);
        }
        catch (TimeoutException)
        {
            return 0;
        }
        catch (Exception failure) when (failure is IOException or InvalidOperationException or OperationCanceledException)
        {
            throw new ToolException($"{serial.PortName} went away during the run; check the cable and the board's supply");
        }
    }
}
