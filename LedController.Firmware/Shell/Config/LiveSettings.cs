using System.Collections;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Puts into effect every setting that is not wiring.</summary>
    public delegate void SettingsAdopter();

    /// <summary>The settings of the running firmware.</summary>
    public sealed class LiveSettings
    {
        /// <summary>The board file's.</summary>
        public readonly Settings Defaults;

        /// <summary>Those that the hardware was opened with.</summary>
        public readonly Settings Wiring;

        /// <summary>Those that the user sees and edits.</summary>
        public readonly Settings Current;

        private readonly SettingsAdopter _adopt;
        private bool _hasConflict;

        public LiveSettings(Settings defaults, Settings wiring, SettingsAdopter adopt)
        {
            Defaults = defaults;
            Wiring = wiring;
            Current = new Settings(wiring);
            _adopt = adopt;
        }

        public bool IsUnsaved { get; set; }

        /// <summary>Returns whether a setting has been changed but waits for the next start.</summary>
        public bool IsWaiting(Key key) => Current.Differs(Wiring, key) && SettingTable.Row(key).Has(Traits.Wiring);

        /// <summary>Returns the channels that the board will have after <c>save</c> and <c>reboot</c>.</summary>
        public LedSet PlannedChannels() => ChipSettings.FindChannels(Current);

        /// <summary>Fails if a key cannot have its new value, and notes each conflict that the value brings. Unless it fails, <see cref="Adopt"/> must follow.</summary>
        public bool Check(Outcome outcome, Settings settings, Key key)
        {
            SettingsCheck check = new(settings, outcome.Pacer, key, withWiring: _hasConflict || SettingTable.Row(key).Has(Traits.Wiring));
            outcome.Fail(check.Refusal);
            if (!outcome.Ok)
            {
                return false;
            }

            ArrayList? known = _hasConflict && check.Conflicts.Count > 0 ? new SettingsCheck(Current, outcome.Pacer, key).Conflicts : null;
            for (int i = 0; i < check.Conflicts.Count; i++)
            {
                if (known == null || !known.Contains(check.Conflicts[i]))
                {
                    outcome.Note(check.Explain(i) + "; save is refused until that is mended");
                }
            }

            _hasConflict = check.Conflicts.Count > 0;
            return true;
        }

        /// <summary>Returns the first conflict between the settings, or null.</summary>
        public string? FindConflict(IPacer pacer) => _hasConflict ? SettingsCheck.FindError(Current, pacer) : null;

        /// <summary>Fails unless a start would accept the settings as they are.</summary>
        public bool CanSave(Outcome outcome)
        {
            string? conflict = FindConflict(outcome.Pacer);
            return conflict == null || outcome.Fail("nothing is saved, because " + conflict);
        }

        /// <summary>Takes over checked settings that differ in one key.</summary>
        public void Adopt(Outcome outcome, Settings settings, Key key)
        {
            LedSet dropped = key == Key.Cat9532Io && !settings.IoPins.Covers(Current.IoPins) ? settings.ButtonPins(outcome.Pacer).Except(settings.IoPins) : LedSet.Empty;
            if (dropped.Count > 0)
            {
                settings.RemoveButtons(dropped, outcome.Pacer);
                outcome.Note("button " + TargetText.WriteList(dropped, Channels.Cat9532) + " is deleted, since its pin is an LED again");
            }

            Current.Assign(settings);
            IsUnsaved = true;
            string? warning = SettingsCheck.FindWarning(settings, key);
            if (warning != null)
            {
                outcome.Note(warning);
            }

            if (IsWaiting(key))
            {
                Setting row = SettingTable.Row(key);
                outcome.Note(row.Name + " applies after save and reboot" + (row.Has(Traits.Console) ? "; if the console is then lost, hold BOOT just after a reset" : string.Empty));
            }

            _adopt();
        }
    }
}
