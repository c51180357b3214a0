namespace System.Device.I2c
{
    /// <summary>Where a device is and how fast it talks.</summary>
    public sealed class I2cConnectionSettings
    {
        /// <summary>Initializes a new instance of the <see cref="I2cConnectionSettings"/> class at 400 kHz.</summary>
        public I2cConnectionSettings(int busId, int deviceAddress)
            : this(busId, deviceAddress, I2cBusSpeed.FastMode)
        {
        }

        /// <summary>Initializes a new instance of the <see cref="I2cConnectionSettings"/> class.</summary>
        public I2cConnectionSettings(int busId, int deviceAddress, I2cBusSpeed busSpeed)
        {
            BusId = busId;
            DeviceAddress = deviceAddress;
            BusSpeed = busSpeed;
        }

        /// <summary>Gets the bus, from 1.</summary>
        public int BusId { get; }

        /// <summary>Gets the 7-bit address.</summary>
        public int DeviceAddress { get; }

        /// <summary>Gets the speed.</summary>
        public I2cBusSpeed BusSpeed { get; }
    }
}
