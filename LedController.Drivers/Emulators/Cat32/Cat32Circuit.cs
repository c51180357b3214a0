namespace LedController.Emulators
{
    /// <summary>The dimming circuits in figure 3 of the CAT32's datasheet.</summary>
    public enum Cat32Circuit
    {
        /// <summary>PWM on SHDN.</summary>
        ShutdownPwm,

        /// <summary>PWM into RSET through a resistor; high is dark.</summary>
        RsetPwm,

        /// <summary>Filtered PWM into RSET through a resistor; the highest voltage gives the least current.</summary>
        FilteredPwm,

        /// <summary>A transistor that adds a second resistor to RSET; high gives the full current.</summary>
        LogicStep,
    }
}
