namespace LedController.Core
{
    /// <summary>The rules that involve the board's chip or more than one setting.</summary>
    public static class SettingsCheck
    {
        /// <summary>Returns the first broken rule, or null. The pin just <paramref name="changed"/> must be sound even if unused.</summary>
        public static string? FindError(Settings settings, IPacer pacer, Key changed = Key.BoardChip)
        {
            ChipPins chip = new(settings);
            long taken = 0;
            Key culprit = changed;
            string? problem = null;
            for (Key key = Key.ConsoleTx; key <= Key.Cat32Control; key++)
            {
                pacer.KeepUp();
                KeyInfo info = KeyInfo.Of(key);
                int pin = settings[key];
                if (!info.IsPin || (!settings.Uses(key) && (key != changed || pin == KeyInfo.None)))
                {
                    continue;
                }

                if (pin == KeyInfo.None)
                {
                    if (key is not (Key.Cat4016Blank or Key.Cat9532Reset or Key.Cat4106Fault))
                    {
                        return info.Name + " needs a pin while " + WhyUsed(settings, key);
                    }

                    continue;
                }

                string? refusal = chip.Refuse(pin, info.Kind == KeyKind.OutputPin);
                if (problem == null && (refusal != null || ((taken >> pin) & 1) != 0))
                {
                    Key other = refusal == null ? FirstUser(settings, pin, changed) : key;
                    culprit = other == changed ? other : key;
                    problem = refusal ?? "is taken by " + KeyInfo.Of(other == changed ? key : other).Name;
                }

                taken |= 1L << pin;
            }

            return problem == null ? FindOtherError(settings, chip)
                : "GPIO " + settings[culprit] + " for " + KeyInfo.Of(culprit).Name + " " + problem + "; free for it: "
                    + chip.List(KeyInfo.Of(culprit).Kind == KeyKind.OutputPin, taken);
        }

        /// <summary>Returns what to mind about a setting's pin, or null.</summary>
        public static string? FindWarning(Settings settings, Key key)
        {
            string? warning = KeyInfo.Of(key).IsPin && settings[key] != KeyInfo.None
                ? new ChipPins(settings).Warn(settings[key], key == Key.Cat4106Fault)
                : null;
            return warning == null ? null : "GPIO " + settings[key] + " " + warning;
        }

        private static string? FindOtherError(Settings settings, ChipPins chip)
        {
            int cat9532Leds = 16 * settings.Cat9532Count;
            int cat9532Milliamps = cat9532Leds * settings[Key.Cat9532Current];
            int budget = settings[Key.PowerBudget];
            if (settings[Key.ConsoleUsb] == 1 && !chip.IsClassic)
            {
                return "console.usb is only for the classic ESP32; use off";
            }

            if (!settings.IoPins.Within(Channels.Cat9532 + cat9532Leds, Channels.End).IsEmpty)
            {
                return "cat9532.io names a pin beyond the " + cat9532Leds + " that cat9532.addresses gives";
            }

            if (budget != KeyInfo.None && settings[Key.Cat4016Chips] > 0 && settings[Key.Cat4016Blank] == KeyInfo.None)
            {
                return "power.budget dims the chain through BLANK; give cat4016.blank a pin or turn the budget off";
            }

            return budget != KeyInfo.None && budget < cat9532Milliamps
                ? "power.budget does not dim CAT9532 LEDs, so it must be at least the " + cat9532Milliamps + " mA that cat9532.current gives them"
                : null;
        }

        private static Key FirstUser(Settings settings, int pin, Key changed)
        {
            Key key = Key.ConsoleTx;
            while (!KeyInfo.Of(key).IsPin || settings[key] != pin || (key != changed && !settings.Uses(key)))
            {
                key++;
            }

            return key;
        }

        private static string WhyUsed(Settings settings, Key pin)
        {
            Key key = pin <= Key.Cat4016Miso ? Key.Cat4016Chips : pin <= Key.Cat9532Reset ? Key.Cat9532Addresses : Key.Cat32Dimming;
            return KeyInfo.Of(key).Name + " is " + settings.Text(key);
        }
    }
}
