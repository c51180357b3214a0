namespace System.Device.Spi
{
    /// <summary>Which data lines a bus has.</summary>
    public enum SpiBusConfiguration
    {
        /// <summary>One each way.</summary>
        FullDuplex,

        /// <summary>One for both ways. An ESP32 still wants a MISO pin.</summary>
        HalfDuplex,

        /// <summary>One that only sends. An ESP32 refuses it.</summary>
        Simplex,
    }
}
