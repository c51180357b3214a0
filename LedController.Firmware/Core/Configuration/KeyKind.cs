namespace LedController.Core
{
    /// <summary>What a setting's value is.</summary>
    public enum KeyKind
    {
        Number,
        Choice,
        OutputPin,
        InputPin,
        Level,
        Time,
        Addresses,
        LedList,
        Word,
    }
}
