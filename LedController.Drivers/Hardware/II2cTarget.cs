using System;

namespace LedController.Drivers
{
    /// <summary>One device on an I2C bus.</summary>
    public interface II2cTarget : IDisposable
    {
        /// <summary>Gets the device's 7-bit address.</summary>
        int Address { get; }

        /// <summary>Writes bytes in one transaction.</summary>
        /// <param name="buffer">The bytes, from index 0.</param>
        /// <param name="count">How many to send.</param>
        /// <returns>How the transaction ended.</returns>
        I2cStatus Write(byte[] buffer, int count);

        /// <summary>Writes one byte, then reads after a repeated start.</summary>
        /// <param name="command">The byte to send.</param>
        /// <param name="buffer">Receives the bytes, from index 0.</param>
        /// <param name="count">How many to read.</param>
        /// <returns>How the transaction ended.</returns>
        I2cStatus WriteRead(byte command, byte[] buffer, int count);
    }
}
