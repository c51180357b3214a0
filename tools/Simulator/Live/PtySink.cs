using LedController.Simulator.Output;

namespace LedController.Simulator.Live;

/// <summary>Sends the firmware's output to the serial device, and the breadboard's own lines to the user.</summary>
internal sealed class PtySink(SerialDevices devices, IConsoleSink user) : IConsoleSink
{
    public void Receive(byte[] bytes) => devices.WriteToConsole(bytes);

    public void Print(string line) => user.Print(line);

    public void Flush() => user.Flush();

    public void Dispose() => user.Dispose();
}
