using LedController.Engine;

namespace LedController.Shell
{
    /// <summary>What the stream's settings need of the board's chip.</summary>
    public static class StreamRules
    {
        /// <summary>Returns the first broken rule, or null.</summary>
        public static string? FindError(Settings settings)
        {
            if (settings[Key.StreamRx] != Settings.None && settings.Text(Key.BoardChip) == "esp32c3")
            {
                return "stream.rx needs a third UART, and an ESP32-C3 has only the debugger's and the console's; use none, and the stream shares the console's port";
            }

            return null;
        }
    }
}
