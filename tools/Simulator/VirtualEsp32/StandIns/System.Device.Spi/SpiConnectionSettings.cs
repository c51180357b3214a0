namespace System.Device.Spi
{
    /// <summary>Where a device is and how it is clocked.</summary>
    public sealed class SpiConnectionSettings
    {
        /// <summary>Initializes a new instance of the <see cref="SpiConnectionSettings"/> class.</summary>
        public SpiConnectionSettings(int busId, int chipSelectLine = -1)
        {
            BusId = busId;
            ChipSelectLine = chipSelectLine;
        }

        /// <summary>Gets or sets the bus, from 1.</summary>
        public int BusId { get; set; }

        /// <summary>Gets or sets the chip select's GPIO, or -1.</summary>
        public int ChipSelectLine { get; set; }

        /// <summary>Gets or sets the clock in Hz; 0 is the fastest.</summary>
        public int ClockFrequency { get; set; } = 500_000;

        /// <summary>Gets or sets the mode.</summary>
        public SpiMode Mode { get; set; }

        /// <summary>Gets or sets the word length, which an ESP32 ignores.</summary>
        public int DataBitLength { get; set; } = 8;

        /// <summary>Gets or sets the bit order.</summary>
        public DataFlow DataFlow { get; set; }

        /// <summary>Gets or sets the data lines.</summary>
        public SpiBusConfiguration Configuration { get; set; }

        internal SpiConnectionSettings Copy() => (SpiConnectionSettings)MemberwiseClone();
    }
}
