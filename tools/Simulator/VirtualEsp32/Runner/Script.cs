namespace VirtualEsp32.Runner
{
    /// <summary>What the runner plays. nanoCLR's host has neither files nor standard input, so it is compiled in.</summary>
    internal static class Script
    {
        /// <summary>Gets the board file; it must wire the chips as the firmware's own defaults do.</summary>
        public static string Board => "config board.chip esp32\n";

        /// <summary>Gets the console lines and directives.</summary>
        public static string Text =>
            "frame 8001\nset cat9532:0-3 25%\nset cat4106 50%\nfade cat32 80% 500ms\n@wait 600ms\n@leds\n"
            + "play cat4016 chase step=20ms\nscene save boot\n@powercycle\n@wait 200ms\n@leds\nstatus\n";
    }
}
