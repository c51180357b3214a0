#pragma warning disable IDE0005 // On the virtual ESP32 a stand-in Thread takes its place.
using System.Threading;
#pragma warning restore IDE0005
using LedController.Core;
using nanoFramework.Hardware.Esp32;

namespace LedController.Firmware
{
    /// <summary>The 64-bit microsecond timer, which neither wraps nor jumps when the date is set.</summary>
    internal sealed class Esp32Clock : ITickClock
    {
        public long NowMicroseconds => (long)HighResTimer.GetCurrent();

        public long SleepToTick()
        {
            // Any time up to 10 ms ends at the next tick.
            Thread.Sleep(10);
            return (long)HighResTimer.GetCurrent();
        }

        public void DelayMicroseconds(int microseconds)
        {
            long endUs = NowMicroseconds + microseconds;
            while (NowMicroseconds <= endUs)
            {
            }
        }
    }
}
