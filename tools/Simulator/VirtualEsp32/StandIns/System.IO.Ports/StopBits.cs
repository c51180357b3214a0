namespace System.IO.Ports
{
    /// <summary>The stop bits. The virtual ESP32 has 8N1 only.</summary>
    public enum StopBits
    {
        /// <summary>One.</summary>
        One = 1,
    }
}
