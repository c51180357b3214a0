using LedController.Drivers;

namespace LedController.Benchmarks
{
    /// <summary>Any bus or pin, doing nothing. As a CAT9532 it reads back what was written.</summary>
    internal sealed class BareBus : ISpiOutput, IOutputPin, IInputPin, IPwmOutput, II2cTarget
    {
        private byte[]? _registers;

        public BareBus(int frequencyHz)
        {
            FrequencyHz = frequencyHz;
        }

        public int FrequencyHz { get; }

        public int PeriodCounts => FrequencyHz > 1000 ? 2048 : 65_536;

        public int Address => Cat9532.DefaultI2cAddress;

        public I2cStatus Write(byte[] buffer, int count)
        {
            System.Array.Copy(buffer, 1, _registers ??= new byte[Cat9532.RegisterCount], buffer[0] & 15, count - 1);
            return I2cStatus.Ok;
        }

        public I2cStatus WriteRead(byte command, byte[] buffer, int count)
        {
            System.Array.Copy(_registers!, command & 15, buffer, 0, count);
            return I2cStatus.Ok;
        }

        public bool Read() => true;

        public void Write(ushort[] words)
        {
        }

        public void Write(bool high)
        {
        }

        public void Write(int duty)
        {
        }

        public void Pulse()
        {
        }

        public void Dispose()
        {
        }
    }
}
