namespace LedController.Shell
{
    /// <summary>What people type in place of a command, and the command that they want.</summary>
    internal static class Guesses
    {
        // Each line is some guesses, then what to use.
        private const string Lines =
            "\n on all light: set all on"
            + "\n off clear cls dark none: stop"
            + "\n brightness bright dim dimmer: set cat4016.brightness 50%, or set TARGET LEVEL for other chips"
            + "\n reset restart: reboot"
            + "\n led write level pwm toggle turn: set TARGET LEVEL"
            + "\n cat4016 cat9532 cat4106 cat32: set TARGET LEVEL, or help and the chip's name"
            + "\n read show: get or status"
            + "\n info: status or version"
            + "\n list ls: scene list, anim list or zone list"
            + "\n load: scene load SCENE"
            + "\n print marquee: text \"TEXT\""
            + "\n number: digits TARGET \"TEXT\""
            + "\n setting settings: config"
            + "\n effect effects start run: play TARGET EFFECT"
            + "\n flash: blink TARGET PERIOD"
            + "\n store commit persist: save, or scene save NAME for what the LEDs show"
            + "\n delete remove rm erase: scene delete, anim delete or zone delete"
            + "\n fps framerate: config frame.rate"
            + "\n speed: play TARGET EFFECT step=TIME"
            + "\n scan i2cdetect test check: selftest"
            + "\n exit quit logout: your terminal program's own key to leave; the LEDs go on as they are"
            + "\n man commands: help"
            + "\n";

        /// <summary>Returns what to use in place of a word, or null.</summary>
        public static string? Find(string word)
        {
            for (int place = word.IndexOf(' ') < 0 ? Lines.IndexOf(" " + word) : -1; place >= 0; place = Lines.IndexOf(" " + word, place + 1))
            {
                int colon = Lines.IndexOf(':', place);
                int end = Lines.IndexOf('\n', place);
                char next = Lines[place + 1 + word.Length];
                if (colon >= 0 && colon < end && (next == ' ' || next == ':'))
                {
                    return new string(Lines.ToCharArray(colon + 2, end - colon - 2));
                }
            }

            return null;
        }
    }
}
