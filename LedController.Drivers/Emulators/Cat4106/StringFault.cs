namespace LedController.Emulators
{
    /// <summary>What is physically wrong with an LED string.</summary>
    public enum StringFault
    {
        /// <summary>Nothing.</summary>
        None,

        /// <summary>It is broken or disconnected.</summary>
        Open,

        /// <summary>Some of its LEDs are shorted.</summary>
        Shorted,
    }
}
