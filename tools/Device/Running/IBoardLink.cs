namespace LedController.Device.Running;

/// <summary>The serial ports of this computer, and the text that a board's runtime prints on one.</summary>
internal interface IBoardLink
{
    IReadOnlyList<string> ListPorts();

    /// <summary>Restarts the board and gives the lines that it prints, until the time is up or the caller stops reading.</summary>
    IEnumerable<string> RestartAndRead(string port, TimeSpan timeout, TextWriter notes);
}
