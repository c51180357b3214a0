using LedController.Drivers;

namespace LedController.Engine
{
    /// <summary>One backlight chip of any kind, as the engine sees it.</summary>
    public sealed class Backlight
    {
        public readonly int Channel;
        public readonly IDimmer Driver;

        /// <summary>What its LEDs draw when it is fully on.</summary>
        public int FullMicroamps;

        // The driver holds what the power budget leaves of the level that was asked for.
        internal int AskedLevel;
        internal int FlushedLevel = -1;

        public Backlight(int channel, IDimmer driver)
        {
            Channel = channel;
            Driver = driver;
        }
    }
}
