namespace LedController.Drivers
{
    /// <summary>What a CAT9532 pin is used for. Every pin is open-drain.</summary>
    public enum Cat9532PinMode
    {
        /// <summary>An LED, set by levels and blinks.</summary>
        Led,

        /// <summary>Released, to be read.</summary>
        Input,

        /// <summary>Driven low.</summary>
        OutputLow,

        /// <summary>Released, for an external resistor to pull high.</summary>
        OutputHigh,
    }
}
