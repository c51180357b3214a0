using System.Collections;
using LedController.Engine;
using LedController.Grammar;

namespace LedController.Shell
{
    /// <summary>
    /// The rules that involve the board's chip or more than one setting. A <i>conflict</i> is a broken rule that a change to another key
    /// can mend, so it may stand while a listing is pasted. A <i>refusal</i> is the fault of the key that has just changed.
    /// </summary>
    public sealed class SettingsCheck
    {
        private readonly Settings _settings;
        private readonly ChipPins _chip;
        private readonly Key _changed;

        // For each GPIO, one more than the first key that uses it.
        private readonly byte[] _users = new byte[SettingTable.HighestPin + 1];
        private long _taken;

        // For each conflict over a pin, the key that wants one; for the others, Key.Count.
        private readonly ArrayList _wanters = new();
        private string? _refusal;
        private Key _refused = Key.Count;

        /// <summary>Checks settings in which one key, or <see cref="Key.Count"/> for none, has just changed.</summary>
        /// <remarks>The rules of the wiring take most of the time, and can be left out if it is known to be sound.</remarks>
        public SettingsCheck(Settings settings, IPacer pacer, Key changed, bool withWiring = true)
        {
            _settings = settings;
            _chip = new ChipPins(settings);
            _changed = changed;
            if (withWiring)
            {
                CheckWiring(pacer);
            }

            CheckLoads();
        }

        /// <summary>Gets the conflicts, without advice, so that two checks can be compared.</summary>
        public ArrayList Conflicts { get; } = new();

        /// <summary>Gets why the changed key cannot have its value, or null.</summary>
        public string? Refusal => _refusal == null ? null : _refusal + Advise(_refused);

        /// <summary>Returns the first broken rule, or null.</summary>
        public static string? FindError(Settings settings, IPacer pacer)
        {
            SettingsCheck check = new(settings, pacer, Key.Count);
            return check.Conflicts.Count == 0 ? null : check.Explain(0);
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

        /// <summary>Returns one of the conflicts, with the pins that would mend it.</summary>
        public string Explain(int index) => (string)Conflicts[index]! + Advise((Key)(int)_wanters[index]!);

        private string Advise(Key wanter) => wanter == Key.Count ? string.Empty : "; free for it: " + _chip.List(SettingTable.Row(wanter).Kind == SettingKind.OutputPin, _taken);

        private void Add(string? conflict, Key wanter)
        {
            if (conflict != null)
            {
                Conflicts.Add(conflict);
                _wanters.Add((int)wanter);
            }
        }

        private void CheckWiring(IPacer pacer)
        {
            bool hasLists = _settings.HasLists;
            for (Key key = 0; key < Key.Count; key++)
            {
                Setting row = SettingTable.Row(key);
                if (row.IsPin)
                {
                    for (int i = 0, count = hasLists && row.Has(Traits.PerChip) ? Channels.MaxBacklights : 1; i < count; i++)
                    {
                        CheckPin(key, row, i);
                    }
                }

                pacer.KeepUp();
            }

            CheckPorts();

            // One chip of each kind takes three timers, which every ESP32 has.
            Add(hasLists ? new PwmPlan(_settings).Refuse(_chip) : null, Key.Count);
        }

        // Returns whether the part that a pin belongs to is present and used. Where each chip has its own, it is asked of one.
        private bool IsUsed(Key part, int chip)
        {
            if (part == Key.Count)
            {
                return true;
            }

            Setting row = SettingTable.Row(part);
            bool isPresent = row.IsPin || row.Kind == SettingKind.Addresses ? _settings.At(part, chip) != Settings.None : _settings.For(part, chip) > 0;
            return isPresent && (row.Part == part || IsUsed(row.Part, chip));
        }

        private void CheckPin(Key key, Setting row, int index)
        {
            int pin = _settings.At(key, index);
            if (pin == Settings.None)
            {
                if (!row.Has(Traits.Optional) && IsUsed(row.Part, index))
                {
                    string which = index == 0 ? string.Empty : " for chip " + index;
                    Add(row.Name + " needs a pin" + which + " while " + SettingTable.Row(row.Part).Name + " is " + _settings.Text(row.Part), Key.Count);
                }

                return;
            }

            bool isUsed = IsUsed(row.Part, index);
            string? why = _chip.Refuse(pin, row.Kind == SettingKind.OutputPin);

            // A board file that leaves out an absent part's pins lists the DevKitC's, whatever its chip.
            if (why != null && key == _changed && pin != row.Default)
            {
                _refusal ??= Describe(pin, key, why);
                _refused = key;
            }
            else if (why != null && isUsed)
            {
                Add(Describe(pin, key, why), key);
            }
            else if (isUsed && _users[pin] != 0)
            {
                AddClash(pin, key, (Key)(_users[pin] - 1));
            }
            else if (isUsed)
            {
                _users[pin] = (byte)(key + 1);
                _taken |= 1L << pin;
            }
        }

        private static string Describe(int pin, Key key, string why) => "GPIO " + pin + " for " + SettingTable.Row(key).Name + " " + why;

        private void AddClash(int pin, Key later, Key earlier)
        {
            Key wanter = earlier == _changed ? earlier : later;
            string conflict = Describe(pin, wanter, later == earlier ? "is listed twice" : "is taken by " + SettingTable.Row(wanter == later ? earlier : later).Name);
            if (later == earlier && later == _changed)
            {
                _refusal ??= conflict;
                _refused = later;
            }
            else
            {
                Add(conflict, wanter);
            }
        }

        private void CheckPorts()
        {
            if (StreamRules.FindError(_settings) is string problem)
            {
                AddOrRefuse(Key.StreamRx, problem);
            }

            if (!_settings.IsOn(Key.ConsoleUsb))
            {
                return;
            }

            _taken |= (1L << _chip.Uart0Tx) | (1L << _chip.Uart0Rx);
            CheckSocketPin(_chip.Uart0Tx);
            CheckSocketPin(_chip.Uart0Rx);
        }

        // The console's own pins are not in use while it is on the socket.
        private void CheckSocketPin(int pin)
        {
            Key user = (Key)(_users[pin] - 1);
            if (_users[pin] != 0 && user != Key.ConsoleTx && user != Key.ConsoleRx)
            {
                Add(Describe(pin, user, "is taken by console.usb"), user);
            }
        }

        private void CheckLoads()
        {
            Settings settings = _settings;
            int cat9532Leds = 16 * settings.CountOf(Key.Cat9532Addresses);
            int cat9532Milliamps = cat9532Leds * settings[Key.Cat9532Current];
            int budget = settings[Key.PowerBudget];
            if (settings.IoPins.CountWithin(Channels.Cat9532 + cat9532Leds, Channels.End) > 0)
            {
                AddOrRefuse(Key.Cat9532Io, "cat9532.io names a pin beyond the " + cat9532Leds + " that cat9532.addresses gives");
            }

            if (budget != Settings.None && settings[Key.Cat4016Chips] > 0 && settings[Key.Cat4016Blank] == Settings.None)
            {
                AddOrRefuse(Key.PowerBudget, "power.budget dims the chain through BLANK; give cat4016.blank a pin or turn the budget off");
            }

            if (budget != Settings.None && budget < cat9532Milliamps)
            {
                AddOrRefuse(Key.PowerBudget, "power.budget does not dim CAT9532 LEDs, so it must be at least the " + cat9532Milliamps + " mA that cat9532.current gives them");
            }
        }

        // A listing gives this key after all others of its rule, so by then nothing is left to mend it.
        private void AddOrRefuse(Key last, string problem)
        {
            if (last == _changed)
            {
                _refusal ??= problem;
            }
            else
            {
                Add(problem, Key.Count);
            }
        }
    }
}
