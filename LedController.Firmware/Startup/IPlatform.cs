using LedController.Engine;
using LedController.Shows;

namespace LedController.Startup
{
    /// <summary>Everything that the firmware needs from the board.</summary>
    public interface IPlatform : IHeapMeter
    {
        ITickClock Clock { get; }

        IDrive Drive { get; }

        /// <summary>Gets the console's UART, once <see cref="Open"/> has succeeded.</summary>
        ISerialLink Link { get; }

        /// <summary>Watches the BOOT button for some time, and returns as soon as it is held.</summary>
        bool WaitForBootButton(Settings settings, int milliseconds);

        /// <summary>Opens the console and the chips, dark. If it throws, nothing is left open.</summary>
        Devices Open(Settings settings);

        void Restart();
    }
}
