namespace System.Device.Spi
{
    /// <summary>Clock polarity and phase.</summary>
    public enum SpiMode
    {
        /// <summary>The clock idles low; data is valid on its rising edge.</summary>
        Mode0,

        /// <summary>The clock idles low; data is valid on its falling edge.</summary>
        Mode1,

        /// <summary>The clock idles high; data is valid on its falling edge.</summary>
        Mode2,

        /// <summary>The clock idles high; data is valid on its rising edge.</summary>
        Mode3,
    }
}
