using System;

namespace LedController.Drivers
{
    /// <summary>The sending side of an SPI bus in mode 0, most significant bit first.</summary>
    public interface ISpiOutput : IDisposable
    {
        /// <summary>Sends the whole array in one transfer, each word's low byte first.</summary>
        /// <param name="words">The words. Unlike a span of bytes, they reach the bus without an allocation.</param>
        void Write(ushort[] words);
    }
}
