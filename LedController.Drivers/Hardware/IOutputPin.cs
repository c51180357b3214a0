using System;

namespace LedController.Drivers
{
    /// <summary>A digital output.</summary>
    public interface IOutputPin : IDisposable
    {
        /// <summary>Drives the pin.</summary>
        /// <param name="high">The level.</param>
        void Write(bool high);

        /// <summary>Drives the pin to the opposite level and back.</summary>
        void Pulse();
    }
}
