namespace LedController.Drivers
{
    /// <summary>The CAT4016's current setting: each LED draws 50 x 1.2 V / RSET.</summary>
    public static class Cat4016Design
    {
        /// <summary>The least LED current.</summary>
        public const double MinMilliamps = 2;

        /// <summary>The greatest LED current.</summary>
        public const double MaxMilliamps = 100;

        /// <summary>The RSET for the greatest current.</summary>
        public const double MinRsetOhms = 600;

        /// <summary>The E96 RSET for the least current.</summary>
        public const double MaxRsetOhms = 30100;

        private const double MilliampOhms = 50 * 1200;

        /// <summary>Finds the exact RSET for a current.</summary>
        /// <param name="milliamps">The current in each LED, 2 to 100 mA.</param>
        /// <returns>RSET in ohms.</returns>
        public static double RsetOhms(double milliamps) =>
            MilliampOhms / DesignRange.Check(milliamps, MinMilliamps, MaxMilliamps, nameof(milliamps), "2 to 100 mA");

        /// <summary>Finds the nearest E96 RSET for a current.</summary>
        /// <param name="milliamps">The current in each LED, 2 to 100 mA.</param>
        /// <returns>RSET in ohms.</returns>
        public static double StandardRsetOhms(double milliamps) => StandardResistor.NearestE96(RsetOhms(milliamps), MinRsetOhms);

        /// <summary>Finds the current that an RSET gives.</summary>
        /// <param name="rsetOhms">600 to 30100 ohms.</param>
        /// <returns>The current in each lit LED, in mA.</returns>
        public static double LedMilliamps(double rsetOhms) =>
            MilliampOhms / DesignRange.Check(rsetOhms, MinRsetOhms, MaxRsetOhms, nameof(rsetOhms), "600 to 30100 ohms (100 to 2 mA)");
    }
}
