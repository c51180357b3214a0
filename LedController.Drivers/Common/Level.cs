namespace LedController.Drivers
{
    /// <summary>The scale of every level, brightness and duty: the lit share of the time, in ten-thousandths.</summary>
    public static class Level
    {
        /// <summary>Fully on. Zero is off.</summary>
        public const int Max = 10000;
    }
}
