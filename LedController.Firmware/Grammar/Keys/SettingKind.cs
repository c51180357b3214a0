namespace LedController.Grammar
{
    /// <summary>What a setting's value is.</summary>
    public enum SettingKind
    {
        Number,

        /// <summary>A place in a list of words.</summary>
        Choice,
        OutputPin,
        InputPin,
        Level,
        Time,

        /// <summary>A list of CAT9532 addresses.</summary>
        Addresses,

        /// <summary>The CAT9532 pins that are not LEDs.</summary>
        LedList,

        /// <summary>The nanoff target.</summary>
        Word,

        /// <summary>A width and a height, as 65536 × width + height.</summary>
        Size,

        /// <summary>Three bits for each of a digit's eight outputs, the first lowest: 0 to 6 for the segments a to g, and 7 for the point.</summary>
        Segments,
    }
}
