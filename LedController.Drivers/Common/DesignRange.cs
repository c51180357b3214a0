using System;

namespace LedController.Drivers
{
    /// <summary>Range checks for the design formulas.</summary>
    internal static class DesignRange
    {
        /// <summary>Returns a value that is in range. The range is also given as text, as nanoCLR prints doubles with stray digits.</summary>
        public static double Check(double value, double min, double max, string name, string allowed)
        {
            if (double.IsNaN(value) || value < min || value > max)
            {
                throw new ArgumentOutOfRangeException(name, name + " must be " + allowed + ".");
            }

            return value;
        }

        public static double Ohms(double ohms, string name) =>
            Check(ohms, StandardResistor.MinOhms, StandardResistor.MaxOhms, name, "1 ohm to 100 megohms");
    }
}
