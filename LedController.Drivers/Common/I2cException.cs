using System;

namespace LedController.Drivers
{
    /// <summary>An I2C transaction failed.</summary>
    public sealed class I2cException : Exception
    {
        internal I2cException(int address, I2cStatus status)
            : base("The I2C device at 0x" + address.ToString("X2") + Describe(status))
        {
            Address = address;
            Status = status;
        }

        /// <summary>Gets the device's 7-bit address.</summary>
        public int Address { get; }

        /// <summary>Gets how the transaction ended.</summary>
        public I2cStatus Status { get; }

        private static string Describe(I2cStatus status) => status switch
        {
            I2cStatus.NotAcknowledged => " did not acknowledge; check its power and address pins.",
            I2cStatus.TimedOut => " timed out; check SDA and SCL for a short or a missing pull-up.",
            _ => " could not be reached: the controller failed.",
        };
    }
}
