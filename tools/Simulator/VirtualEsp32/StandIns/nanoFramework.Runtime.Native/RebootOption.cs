namespace nanoFramework.Runtime.Native
{
    /// <summary>What a restart starts. The virtual ESP32 has the normal kind only.</summary>
    public enum RebootOption
    {
        /// <summary>The whole chip, and then the application.</summary>
        NormalReboot,
    }
}
