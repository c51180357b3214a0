using System.Text;

namespace LedController.Device.Running;

/// <summary>Cuts what a board sends into lines.</summary>
internal sealed class LineSplitter
{
    // Longer than any reply, so only noise is cut here.
    private const int MaxLineBytes = 32 * 1024;

    private readonly List<byte> _line = [];

    public List<string> Add(byte[] bytes)
    {
        List<string> lines = [];
        foreach (byte next in bytes)
        {
            if (next is not ((byte)'\r' or (byte)'\n'))
            {
                _line.Add(next);
            }

            if (next == '\n' || _line.Count == MaxLineBytes)
            {
                lines.Add(Encoding.UTF8.GetString([.. _line]));
                _line.Clear();
            }
        }

        return lines;
    }
}
