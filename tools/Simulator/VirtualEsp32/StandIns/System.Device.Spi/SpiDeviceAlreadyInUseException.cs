namespace System.Device.Spi
{
    /// <summary>The bus is full, or the settings are not supported.</summary>
    public class SpiDeviceAlreadyInUseException : Exception
    {
    }
}
