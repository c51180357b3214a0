using System;

namespace VirtualEsp32
{
    /// <summary>A UART at 8N1 with a terminal or a stream's sender on its far end, which follows the port's pins and baud rate.</summary>
    public sealed class UartUnit
    {
        private const int FifoBytes = 128;
        private const int ReceiveThresholdBytes = 120;
        private const int ReceiveIdleBytes = 10;

        private readonly Esp32 _machine;
        private readonly ByteQueue _line = new();
        private readonly ByteQueue _receiveFifo = new();
        private readonly ByteQueue _ring = new();
        private readonly ByteQueue _output = new();
        private int _ringBytes;
        private bool _hasSent;
        private long _lastArrivalNs;
        private long _nextArrivalNs;

        internal UartUnit(Esp32 machine) => _machine = machine;

        /// <summary>Gets a value indicating whether the firmware has the port open.</summary>
        public bool IsOpen { get; private set; }

        /// <summary>Gets the baud rate.</summary>
        public int Baud { get; private set; } = 115200;

        /// <summary>Gets the GPIO that the port was last opened to send on; -1 before that, or once the other port has taken it.</summary>
        public int TransmitPin { get; private set; } = -1;

        /// <summary>Gets the GPIO that the port was last opened to receive on, or -1.</summary>
        public int ReceivePin { get; private set; } = -1;

        /// <summary>Gets how many bytes a full receive ring has dropped. The firmware cannot read this.</summary>
        public int DroppedBytes { get; private set; }

        /// <summary>Gets when the last byte from the terminal has arrived, or will have.</summary>
        public long InputDoneNs { get; private set; }

        /// <summary>Gets when the last byte from the firmware has left, or will have.</summary>
        public long OutputDoneNs { get; private set; }

        /// <summary>Gets how many bytes from the terminal the firmware has yet to read.</summary>
        public int UnreadBytes
        {
            get
            {
                Receive();
                return _line.Count + _receiveFifo.Count + _ring.Count;
            }
        }

        private long ByteNs => 10_000_000_000L / Baud;

        private int UnsentBytes => OutputDoneNs <= _machine.NowNs ? 0 : (int)((OutputDoneNs - _machine.NowNs + ByteNs - 1) / ByteNs);

        /// <summary>Sends bytes from the terminal at line rate. Those that arrive while the port is closed are lost.</summary>
        public void Type(byte[] data)
        {
            Receive();
            if (_line.Count == 0)
            {
                InputDoneNs = _machine.NowNs;
                _nextArrivalNs = InputDoneNs + ByteNs;
            }

            _machine.Probes.OnSerial(InputDoneNs, ReceivePin, Baud, data);
            InputDoneNs += data.Length * ByteNs;
            _line.Add(data, 0, data.Length);
        }

        /// <summary>Takes the bytes that have reached the terminal.</summary>
        /// <returns>The bytes, or null if there are none.</returns>
        public byte[]? TakeOutput()
        {
            int count = _output.Count - UnsentBytes;
            if (count <= 0)
            {
                return null;
            }

            byte[] data = new byte[count];
            _output.Take(data, 0, count);
            return data;
        }

        /// <summary>Opens COM<paramref name="port"/> on the pins that are mapped to it.</summary>
        public void Open(int port, int baud, int bufferBytes)
        {
            _machine.Enter(DeviceCall.SerialOpen, Esp32.WrappedCallNs);
            if (port < 2 || port > _machine.Chip.Uarts || baud <= 0 || IsOpen)
            {
                throw new ArgumentException("COM" + port + " belongs to the debugger, is in use or does not exist");
            }

            int transmitPin = _machine.Pins.Mapped(PinMatrix.SerialKind, port, 0);
            int receivePin = _machine.Pins.Mapped(PinMatrix.SerialKind, port, 1);
            if (!_machine.Chip.HasPin(transmitPin) || !_machine.Chip.HasPin(receivePin))
            {
                throw new InvalidOperationException("COM" + port + " has no pins mapped");
            }

            Receive();
            UartUnit other = this == _machine.Uart ? _machine.StreamUart : _machine.Uart;
            other.GiveUpIdlePin(transmitPin);
            _hasSent = false;
            _machine.Pins.Claim(transmitPin, "COM" + port + " TX", reserve: false);
            _machine.Pins.Claim(receivePin, "COM" + port + " RX", reserve: false);
            TransmitPin = transmitPin;
            ReceivePin = receivePin;
            Baud = baud;
            InputDoneNs = _line.Count == 0 ? InputDoneNs : _nextArrivalNs + ((_line.Count - 1) * ByteNs);
            _ringBytes = bufferBytes > FifoBytes ? bufferBytes : FifoBytes + 1;
            IsOpen = true;
        }

        /// <summary>Closes the port once its FIFO has drained.</summary>
        public void Close()
        {
            _machine.Enter(DeviceCall.Close, Esp32.WrappedCallNs + (UnsentBytes * ByteNs));
            if (TransmitPin >= 0)
            {
                _machine.Pins.Unclaim(TransmitPin);
            }

            _machine.Pins.Unclaim(ReceivePin);
            Reset();
        }

        /// <summary>Counts the bytes in the receive ring.</summary>
        public int CountReadable()
        {
            _machine.Enter(DeviceCall.SerialRead, Esp32.NativeCallNs);
            Receive();
            return _ring.Count;
        }

        /// <summary>Reads exactly <paramref name="count"/> bytes, waiting for them if need be.</summary>
        public void Read(byte[] buffer, int offset, int count)
        {
            if (CountReadable() < count)
            {
                _machine.Trap("SerialPort.Read asks for more than BytesToRead, and stops the loop until it has all arrived");
                while (_machine.Host is not null && _ring.Count < count)
                {
                    _machine.Sleep(1);
                    Receive();
                }

                if (_ring.Count < count)
                {
                    throw new TimeoutException();
                }
            }

            _ring.Take(buffer, offset, count);
        }

        /// <summary>Writes bytes. It returns at once if they fit the FIFO, and otherwise at a tick after they all do.</summary>
        public void Write(byte[] buffer, int offset, int count)
        {
            _machine.Enter(DeviceCall.SerialWrite, Esp32.NativeCallNs);
            if (TransmitPin < 0)
            {
                _machine.Trap("a serial port writes after another has taken its TX pin, so the bytes go nowhere");
                return;
            }

            _hasSent = true;
            byte[] data = new byte[count];
            Array.Copy(buffer, offset, data, 0, count);
            long startNs = OutputDoneNs > _machine.NowNs ? OutputDoneNs : _machine.NowNs;
            _machine.Probes.OnSerial(startNs, TransmitPin, Baud, data);
            _output.Add(data, 0, count);
            OutputDoneNs = startNs + (count * ByteNs);
            while (UnsentBytes > FifoBytes)
            {
                _machine.Sleep(1);
            }
        }

        internal void Reset()
        {
            Receive();
            IsOpen = false;
            _receiveFifo.Drop(_receiveFifo.Count);
            _ring.Drop(_ring.Count);
            _output.DropNewest(UnsentBytes);
            OutputDoneNs = _machine.NowNs;
        }

        // A GPIO carries the output that was routed to it last. A port that only listens loses nothing by that.
        private void GiveUpIdlePin(int pin)
        {
            if (IsOpen && !_hasSent && TransmitPin == pin)
            {
                _machine.Pins.Unclaim(pin);
                TransmitPin = -1;
            }
        }

        // The UART's own task does this, so it goes on while the interpreter is blocked.
        private void Receive()
        {
            while (_line.Count > 0 && _nextArrivalNs <= _machine.NowNs)
            {
                long arrived = ((_machine.NowNs - _nextArrivalNs) / ByteNs) + 1;
                int room = ReceiveThresholdBytes - _receiveFifo.Count;
                int count = _line.Count < room ? _line.Count : room;
                count = arrived < count ? (int)arrived : count;
                _line.MoveTo(_receiveFifo, count);
                _nextArrivalNs += count * ByteNs;
                _lastArrivalNs = _nextArrivalNs - ByteNs;
                if (count == room || !IsOpen)
                {
                    EmptyReceiveFifo();
                }
            }

            if (_receiveFifo.Count > 0 && _machine.NowNs - _lastArrivalNs >= ReceiveIdleBytes * ByteNs)
            {
                EmptyReceiveFifo();
            }
        }

        private void EmptyReceiveFifo()
        {
            if (IsOpen)
            {
                int room = _ringBytes - _ring.Count;
                _receiveFifo.MoveTo(_ring, room < _receiveFifo.Count ? room : _receiveFifo.Count);
                DroppedBytes += _receiveFifo.Count;
            }

            _receiveFifo.Drop(_receiveFifo.Count);
        }
    }
}
