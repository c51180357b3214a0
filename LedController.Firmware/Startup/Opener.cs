using System;
using System.Collections;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shell;
using LedController.Shows;

namespace LedController.Startup
{
    /// <summary>Chooses the settings and opens the hardware, falling back until there is a console. It writes nothing.</summary>
    internal sealed class Opener
    {
        private const int CrashesBeforeSkippingScene = 3;
        private const int CrashesBeforeDefaults = 5;
        private const int ButtonWindowMs = 500;

        // Long enough, too, for a debugger to attach before the console takes its pins.
        private const int UsbButtonWindowMs = 3000;

        private readonly IPlatform _platform;
        private ArrayList? _messages = new();

        public Opener(IPlatform platform, string boardText)
        {
            _platform = platform;
            SettingTable.Keep(true);
            Defaults = SettingTable.Defaults();
            string? error = BoardFile.Apply(Defaults, Utf8.Encode(boardText));
            if (error != null)
            {
                _messages!.Add("the board file is wrong, so no chip is driven: " + error);
                Defaults = WithoutChips(SettingTable.Defaults());
            }

            Store = new Store(platform.Drive, _messages);
            Report = new StartReport(new CrashLog(platform.Drive, Store.MayHaveOtherFiles));
            Wiring = ChooseSettings();
            Devices = Open();
            SettingTable.Keep(false);
        }

        public Settings Defaults { get; }

        /// <summary>Gets the settings that the hardware was opened with.</summary>
        public Settings Wiring { get; private set; }

        public Store Store { get; }

        public StartReport Report { get; }

        public Devices Devices { get; }

        public bool HasBootScene => Store.LengthOf(SceneLibrary.TitleOf(SceneLibrary.Boot)) > 0;

        /// <summary>Gets or sets why the boot scene must not run, or null.</summary>
        public string? WhySkipBootScene { get; set; }

        public static string Describe(Exception exception)
        {
            // The runtime's own exceptions have no message, or only their type's name.
            string type = exception.GetType().Name;
            string? message = exception.Message;
            return Format.Printable(message == null || message.Length == 0 || message.IndexOf(type) >= 0 ? type : type + ": " + message);
        }

        /// <summary>Hands over what to announce once the console is up.</summary>
        public ArrayList TakeMessages()
        {
            ArrayList messages = _messages ?? new ArrayList();
            _messages = null;
            return messages;
        }

        private static Settings WithoutChips(Settings settings) => new(settings)
        {
            [Key.Cat4016Chips] = 0,
            [Key.Cat9532Addresses] = Settings.None,
            [Key.Cat4106Enable] = Settings.None,
            [Key.Cat32Shdn] = Settings.None,
            IoPins = LedSet.Empty,
        };

        private Settings ChooseSettings()
        {
            // Neither is changed later, so with nothing saved one object serves for both.
            byte[]? saved = Store.Read(Store.SettingsTitle, new NoPacer());
            Settings settings = saved == null ? Defaults : new(Defaults);
            string? error = saved == null ? null : BoardFile.ApplySaved(settings, saved);
            if (error != null)
            {
                settings = FallBack("they do not suit this board: " + error);
            }

            if (Report.Crashes.Count > 0)
            {
                _messages!.Add("restarted after " + (Report.Crashes.Count == 1 ? "a crash" : Report.Crashes.Count + " crashes in a row") + ": " + Report.Crashes.Reason);
                WhySkipBootScene = Report.Crashes.Count >= CrashesBeforeSkippingScene ? "the firmware keeps crashing" : null;
                settings = saved != null && Report.Crashes.Count >= CrashesBeforeDefaults ? FallBack("the firmware keeps crashing") : settings;
            }

            bool takesUsb = settings.IsOn(Key.ConsoleUsb);
            bool hasState = saved != null || HasBootScene;
            if ((takesUsb || hasState) && _platform.WaitForBootButton(Defaults, takesUsb ? UsbButtonWindowMs : ButtonWindowMs))
            {
                settings = FallBack("BOOT was held");
                settings[Key.ConsoleUsb] = 0;
                WhySkipBootScene = "BOOT was held";
            }

            return settings;
        }

        private Settings FallBack(string why)
        {
            Report.Fallback = "the board's defaults are in use instead of the saved settings, because " + why;
            _messages!.Add(Report.Fallback);
            return new Settings(Defaults);
        }

        private Devices Open()
        {
            if (Report.Fallback == null && Store.LengthOf(Store.SettingsTitle) > 0)
            {
                try
                {
                    return _platform.Open(Wiring);
                }
                catch (Exception exception)
                {
                    Wiring = FallBack("the hardware refused them: " + Describe(exception));
                }
            }

            try
            {
                return _platform.Open(Wiring);
            }
            catch (Exception exception)
            {
                _messages!.Add("no chip is driven, because the hardware refused the board's defaults: " + Describe(exception));
            }

            Wiring = WithoutChips(Wiring);
            return _platform.Open(Wiring);
        }
    }
}
