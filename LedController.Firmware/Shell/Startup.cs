using System;
using System.Collections;
using LedController.Core;

namespace LedController.Shell
{
    /// <summary>Chooses the settings and opens the hardware, falling back until there is a console. It writes nothing.</summary>
    internal sealed class Startup
    {
        private const int CrashesBeforeSkippingScene = 3;
        private const int CrashesBeforeDefaults = 5;
        private const int ButtonWindowMs = 500;

        // Long enough, too, for a debugger to attach before the console takes its pins.
        private const int UsbButtonWindowMs = 3000;

        private readonly IPlatform _platform;

        public Startup(IPlatform platform, string boardText)
        {
            _platform = platform;
            Defaults = new Settings();
            string? error = BoardFile.Apply(Defaults, TextBuffer.Encode(boardText, new NoPacer()));
            if (error != null)
            {
                Messages.Add("the board file is wrong, so no chip is driven: " + error);
                Defaults = WithoutChips(new Settings());
            }

            Store = new Store(platform.Drive, Messages);
            Crashes = new CrashLog(platform.Drive);
            Wiring = ChooseSettings();
            Devices = Open();
        }

        /// <summary>Gets what to announce once the console is up.</summary>
        public ArrayList Messages { get; } = new();

        public Settings Defaults { get; }

        /// <summary>Gets the settings that the hardware was opened with.</summary>
        public Settings Wiring { get; private set; }

        public Store Store { get; }

        public CrashLog Crashes { get; }

        public Devices Devices { get; }

        public bool SkipsBootScene { get; set; }

        /// <summary>Gets or sets why the saved settings are not in use, or null.</summary>
        public string? Fallback { get; set; }

        public static string Describe(Exception exception)
        {
            // The runtime's own exceptions have no message, or only their type's name.
            string type = exception.GetType().Name;
            string? message = exception.Message;
            return Format.Printable(message == null || message.Length == 0 || message.IndexOf(type) >= 0 ? type : type + ": " + message);
        }

        private static Settings WithoutChips(Settings settings) => new(settings)
        {
            [Key.Cat4016Chips] = 0,
            [Key.Cat9532Addresses] = 0,
            [Key.Cat4106Enable] = KeyInfo.None,
            [Key.Cat32Shdn] = KeyInfo.None,
            IoPins = LedSet.Empty,
        };

        private Settings ChooseSettings()
        {
            Settings settings = new(Defaults);
            byte[]? saved = Store.Read(Store.SettingsTitle, new NoPacer());
            string? error = saved == null ? null : BoardFile.Apply(settings, saved);
            if (error != null)
            {
                settings = FallBack("they do not suit this board: " + error);
            }

            if (Crashes.Count > 0)
            {
                Messages.Add("restarted after " + (Crashes.Count == 1 ? "a crash" : Crashes.Count + " crashes in a row") + ": " + Crashes.Reason);
                SkipsBootScene = Crashes.Count >= CrashesBeforeSkippingScene;
                settings = saved != null && Crashes.Count >= CrashesBeforeDefaults ? FallBack("the firmware keeps crashing") : settings;
            }

            bool takesUsb = settings[Key.ConsoleUsb] == 1;
            bool hasState = saved != null || Store.LengthOf(Scenes.BootTitle) > 0;
            if ((takesUsb || hasState) && _platform.WaitForBootButton(Defaults, takesUsb ? UsbButtonWindowMs : ButtonWindowMs))
            {
                settings = FallBack("BOOT was held");
                settings[Key.ConsoleUsb] = 0;
                SkipsBootScene = true;
            }

            return settings;
        }

        private Settings FallBack(string why)
        {
            Fallback = "the board's defaults are in use instead of the saved settings, because " + why;
            Messages.Add(Fallback);
            return new Settings(Defaults);
        }

        private Devices Open()
        {
            if (Fallback == null && Store.LengthOf(Store.SettingsTitle) > 0)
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
                Messages.Add("no chip is driven, because the hardware refused the board's defaults: " + Describe(exception));
            }

            Wiring = WithoutChips(Wiring);
            return _platform.Open(Wiring);
        }
    }
}
