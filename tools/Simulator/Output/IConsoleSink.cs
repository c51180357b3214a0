namespace LedController.Simulator.Output;

/// <summary>Where the firmware's output and the breadboard's own lines go.</summary>
internal interface IConsoleSink : IDisposable
{
    /// <summary>Takes bytes from the UART.</summary>
    void Receive(byte[] bytes);

    /// <summary>Takes a whole line from the breadboard.</summary>
    void Print(string line);

    /// <summary>Shows what it has taken.</summary>
    void Flush();
}
