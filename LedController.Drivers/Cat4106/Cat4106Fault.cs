namespace LedController.Drivers
{
    /// <summary>What the CAT4106's one FAULT pin can tell. It never says which string.</summary>
    public enum Cat4106Fault
    {
        /// <summary>No fault has been seen.</summary>
        None,

        /// <summary>FAULT was already low when first read after power-up: a string is shorted or open.</summary>
        ShortOrOpen,

        /// <summary>FAULT fell after a clean power-up. Only an open string is detected then.</summary>
        Open,
    }
}
