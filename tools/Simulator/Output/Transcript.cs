using System.Text;

namespace LedController.Simulator.Output;

/// <summary>Copies the firmware's bytes to a stream. An unfinished line waits, so that the breadboard's lines do not split it.</summary>
internal sealed class Transcript(Stream output) : IConsoleSink
{
    private readonly List<byte> _unfinished = [];

    public void Receive(byte[] bytes)
    {
        int end = Array.LastIndexOf(bytes, (byte)'\n') + 1;
        if (end > 0)
        {
            output.Write([.. _unfinished, .. bytes.AsSpan(0, end)]);
            _unfinished.Clear();
        }

        _unfinished.AddRange(bytes.AsSpan(end));
    }

    public void Print(string line) => output.Write(Encoding.UTF8.GetBytes(line + "\r\n"));

    public void Flush() => output.Flush();

    public void Dispose()
    {
        if (_unfinished.Count > 0)
        {
            Receive("\r\n"u8.ToArray());
        }

        Flush();
    }
}
