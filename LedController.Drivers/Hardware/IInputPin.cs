using System;

namespace LedController.Drivers
{
    /// <summary>A digital input.</summary>
    public interface IInputPin : IDisposable
    {
        /// <summary>Samples the pin.</summary>
        /// <returns>Whether it is high.</returns>
        bool Read();
    }
}
