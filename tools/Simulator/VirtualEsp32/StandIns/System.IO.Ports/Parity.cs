namespace System.IO.Ports
{
    /// <summary>The parity bit. The virtual ESP32 has 8N1 only.</summary>
    public enum Parity
    {
        /// <summary>There is none.</summary>
        None,
    }
}
