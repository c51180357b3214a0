using System;

namespace LedController.Drivers
{
    /// <summary>
    /// Builds the drivers' exceptions. Callers test first and come here only to throw, because on nanoCLR even
    /// passing a parameter's name allocates.
    /// </summary>
    internal static class Errors
    {
        public static ArgumentOutOfRangeException OutOfRange(string name, int value, int min, int max) =>
            new(name, name + " is " + value.ToString() + "; it must be " + min.ToString() + " to " + max.ToString() + ".");

        public static ArgumentOutOfRangeException Frequency(string name, int frequencyHz, string allowed) =>
            new(name, name + " runs at " + frequencyHz.ToString() + " Hz; " + allowed);

        public static ArgumentNullException Null(string name) => new(name, name + " must not be null.");

        public static ObjectDisposedException Disposed(string chip) => new(chip);
    }
}
