namespace LedController.Core
{
    /// <summary>Everything that the firmware needs from the board.</summary>
    public interface IPlatform
    {
        ITickClock Clock { get; }

        IDrive Drive { get; }

        /// <summary>Collects the garbage and returns the bytes that are free.</summary>
        int MeasureFreeHeap();

        /// <summary>Watches the BOOT button for some time, and returns as soon as it is held.</summary>
        bool WaitForBootButton(Settings settings, int milliseconds);

        /// <summary>Opens the console and the chips, dark. If it throws, nothing is left open.</summary>
        Devices Open(Settings settings);

        void Restart();
    }
}
