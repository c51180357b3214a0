using LedController.Engine;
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

        /// <summary>Fails unless settings that differ in one key are sound.</summary>
        public bool Check(Outcome outcome, Settings settings, Key key)
        {
            Setting row = SettingTable.Row(key);
            outcome.Fail(row.Has(Traits.BoardOnly) ? row.Name + " is fixed by the board file, as " + Current.Text(key) : SettingsCheck.FindError(settings, outcome.Pacer, key));
            return outcome.Ok;
        }

        /// <summary>Fails unless a start would accept the settings as they are.</summary>
        public bool CanSave(Outcome outcome)
        {
            string? error = IsUnsaved ? SettingsCheck.FindError(Current, outcome.Pacer) : null;
            return error == null || outcome.Fail("nothing is saved, because " + error);
        }

        /// <summary>Takes over checked settings that differ in one key.</summary>
        public void Adopt(Outcome outcome, Settings settings, Key key)
        {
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
