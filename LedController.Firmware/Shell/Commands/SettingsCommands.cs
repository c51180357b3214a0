using System.Collections;
using LedController.Core;

namespace LedController.Shell
{
    /// <summary>The commands that change settings, keep them and restart with them.</summary>
    internal static class SettingsCommands
    {
        public static void Config(Context context, Request request)
        {
            if (request.IsEmpty)
            {
                List(context, true);
                List(context, false);
                return;
            }

            Key key = BoardFile.ReadKey(request, out string value);
            if (request.Ok && value.Length == 0)
            {
                context.Reply(context.Settings.Command(key));
                return;
            }

            Settings settings = new(context.Settings);
            if (value == "default")
            {
                value = context.Startup.Defaults.Text(key).ToLower();
            }

            settings.Parse(request, key, value);
            Change(context, request, settings, key);
        }

        /// <summary>Takes over settings that differ in one key, if they are sound.</summary>
        public static bool Change(Context context, Request request, Settings settings, Key key)
        {
            if (!request.Ok || !BoardFile.Differ(settings, context.Settings, key))
            {
                return request.Ok;
            }

            string name = KeyInfo.Of(key).Name;
            request.Fail(key <= Key.BoardTarget ? name + " is fixed by the board file, as " + context.Settings.Text(key)
                : SettingsCheck.FindError(settings, request.Pacer, key));
            if (key == Key.PowerBudget && settings[key] != KeyInfo.None && !context.Outputs.ChainLeds.IsEmpty && !context.Outputs.Devices.HasBlank)
            {
                request.Note("the chain cannot be dimmed until save and reboot put BLANK to use");
            }

            if (!request.Ok || (key == Key.StreamProtocol && settings[key] != 0
                && !context.Heap.Claim(request, StreamInput.BytesFor(context.Outputs), "a stream")))
            {
                return false;
            }

            string? warning = SettingsCheck.FindWarning(settings, key);
            if (warning != null)
            {
                request.Note(warning);
            }

            if (KeyInfo.IsWiring(key) && BoardFile.Differ(settings, context.Startup.Wiring, key))
            {
                request.Note(name + " applies after save and reboot" + (key <= Key.ConsoleUsb ? "; if the console is then lost, hold BOOT just after a reset" : string.Empty));
            }

            context.AreSettingsUnsaved = true;
            context.Adopt(settings);
            return true;
        }

        public static void Save(Context context, Request request)
        {
            if (!request.End() || !context.Heap.Borrow(request, 2 * context.Zones.RecordBytes, "saving the zones"))
            {
                return;
            }

            ArrayList records = context.Library.UnsavedRecords();
            if (context.Zones.IsUnsaved)
            {
                records.Add(new Record(Store.ZonesTitle, context.Zones.ToRecord(request.Pacer)));
            }

            records.Add(new Record(Store.SettingsTitle, BoardFile.WriteChanges(context.Settings, context.Startup.Defaults, request.Pacer)));
            if (context.Library.SaveRecords(request, records))
            {
                context.Zones.IsUnsaved = false;
                context.AreSettingsUnsaved = false;
                context.Startup.Fallback = null;
            }
        }

        public static void Reboot(Context context, Request request)
        {
            if (request.End())
            {
                string unsaved = ListUnsaved(context);
                if (unsaved.Length > 0)
                {
                    request.Note("unsaved changes are dropped: " + unsaved);
                }

                context.Startup.Crashes.Clear();
                context.IsRestarting = true;
            }
        }

        public static string ListUnsaved(Context context) =>
            ((context.AreSettingsUnsaved ? ", settings" : string.Empty) + (context.Zones.IsUnsaved ? ", zones" : string.Empty)
                + (context.Library.UnsavedRecords().Count > 0 ? ", animations" : string.Empty)).TrimStart(',', ' ');

        // Parts that the user has removed come first, so that their pins are free when the listing is pasted back.
        private static void List(Context context, bool removed)
        {
            for (Key key = 0; (int)key < KeyInfo.Count; key++)
            {
                int value = context.Settings[key];
                bool isAbsent = key is Key.Cat4016Chips or Key.Cat9532Addresses ? value == 0
                    : value == KeyInfo.None && key is Key.Cat4016Blank or Key.Cat9532Reset or Key.Cat4106Enable or Key.Cat4106Fault or Key.Cat32Shdn;
                if ((isAbsent && value != context.Startup.Defaults[key]) == removed)
                {
                    context.Reply(context.Settings.Command(key));
                }
            }
        }
    }
}
