using System;
using System.IO.Ports;
using LedController.Engine;
using nanoFramework.Hardware.Esp32;

namespace LedController.Firmware
{
    /// <summary>The console on COM2. COM1 belongs to the debugger.</summary>
    internal sealed class Esp32Link : ISerialLink, IDisposable
    {
        // It comes from the native heap, and holds 0.7 s of input at 115200 baud.
        private const int ReceiveBytes = 8192;

        private readonly SerialPort _port;

        public Esp32Link(Settings settings)
        {
            bool onUsb = settings.IsOn(Key.ConsoleUsb);
            Configuration.SetPinFunction(onUsb ? 1 : settings[Key.ConsoleTx], DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(onUsb ? 3 : settings[Key.ConsoleRx], DeviceFunction.COM2_RX);
            BaudRate = settings[Key.ConsoleBaud];
            _port = new SerialPort("COM2", BaudRate) { ReadBufferSize = ReceiveBytes };
        }

        public int BaudRate { get; }

        public int Capacity => ReceiveBytes;

        public int BytesToRead => _port.BytesToRead;

        public void Open()
        {
            _port.Open();

            // Each burst would post an event, which allocates, unless the threshold is out of reach.
            _port.ReceivedBytesThreshold = ReceiveBytes + 1;
        }

        public void Read(byte[] buffer, int offset, int count) => _port.Read(buffer, offset, count);

        public void Write(byte[] buffer, int offset, int count) => _port.Write(buffer, offset, count);

        public void Dispose() => _port.Dispose();
    }
}
