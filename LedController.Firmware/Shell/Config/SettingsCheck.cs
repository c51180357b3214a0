using LedController.Engine;

namespace LedController.Shell
{
    /// <summary>The rules that involve the board's chip or more than one setting.</summary>
    public static class SettingsCheck
    {
        /// <summary>Returns the first broken rule, or null. The pin just <paramref name="changed"/> must be sound even if unused.</summary>
        public static string? FindError(Settings settings, IPacer pacer, Key changed = Key.Count)
        {
            ChipPins chip = new(settings);
            long taken = 0;
            string? problem = null;
            bool wantsOutput = false;
            for (Key key = 0; key < Key.Count; key++)
            {
                Setting row = SettingTable.Row(key);
                if (!row.IsPin || (!settings.IsUsed(key) && (key != changed || settings[key] == Settings.None)))
                {
                    continue;
                }

                pacer.KeepUp();
                if (settings[key] == Settings.None && !row.Has(Traits.Optional))
                {
                    return row.Name + " needs a pin while " + SettingTable.Row(row.Part).Name + " is " + settings.Text(row.Part);
                }

                for (int i = 0, count = settings.CountOf(key); i < count; i++)
                {
                    int pin = settings.At(key, i);
                    string? refusal = pin == Settings.None ? null : chip.Refuse(pin, row.Kind == SettingKind.OutputPin);
                    if (problem == null && pin != Settings.None && (refusal != null || ((taken >> pin) & 1) != 0))
                    {
                        Key other = refusal == null ? FirstUser(settings, pin, changed) : key;
                        Setting culprit = SettingTable.Row(other == changed ? other : key);
                        problem = "GPIO " + pin + " for " + culprit.Name + " " + (refusal ?? "is taken by " + SettingTable.Row(other == changed ? key : other).Name);
                        wantsOutput = culprit.Kind == SettingKind.OutputPin;
                    }

                    taken |= pin == Settings.None ? 0 : 1L << pin;
                }
            }

            return problem == null ? FindOtherError(settings, chip) : problem + "; free for it: " + chip.List(wantsOutput, taken);
        }

        /// <summary>Returns what to mind about a setting's pin, or null.</summary>
        public static string? FindWarning(Settings settings, Key key)
        {
            Setting row = SettingTable.Row(key);
            for (int i = 0; row.IsPin && i < settings.CountOf(key); i++)
            {
                int pin = settings.At(key, i);
                string? warning = pin == Settings.None ? null : new ChipPins(settings).Warn(pin, row.Has(Traits.NeedsPullUp));
                if (warning != null)
                {
                    return "GPIO " + pin + " " + warning;
                }
            }

            return null;
        }

        private static string? FindOtherError(Settings settings, ChipPins chip)
        {
            int cat9532Leds = 16 * settings.CountOf(Key.Cat9532Addresses);
            int cat9532Milliamps = cat9532Leds * settings[Key.Cat9532Current];
            int budget = settings[Key.PowerBudget];
            if (settings.IsOn(Key.ConsoleUsb) && !chip.IsClassic)
            {
                return "console.usb is only for the classic ESP32; use off";
            }

            if (settings.IoPins.CountWithin(Channels.Cat9532 + cat9532Leds, Channels.End) > 0)
            {
                return "cat9532.io names a pin beyond the " + cat9532Leds + " that cat9532.addresses gives";
            }

            if (budget != Settings.None && settings[Key.Cat4016Chips] > 0 && settings[Key.Cat4016Blank] == Settings.None)
            {
                return "power.budget dims the chain through BLANK; give cat4016.blank a pin or turn the budget off";
            }

            if (budget != Settings.None && budget < cat9532Milliamps)
            {
                return "power.budget does not dim CAT9532 LEDs, so it must be at least the " + cat9532Milliamps + " mA that cat9532.current gives them";
            }

            return null;
        }

        private static Key FirstUser(Settings settings, int pin, Key changed)
        {
            Key key = 0;
            while (!Holds(settings, key, pin) || (key != changed && !settings.IsUsed(key)))
            {
                key++;
            }

            return key;
        }

        private static bool Holds(Settings settings, Key key, int pin)
        {
            bool holds = false;
            for (int i = 0; i < settings.CountOf(key); i++)
            {
                holds |= settings.At(key, i) == pin;
            }

            return holds && SettingTable.Row(key).IsPin;
        }
    }
}
