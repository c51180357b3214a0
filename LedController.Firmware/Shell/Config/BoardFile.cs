using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>A list of <c>config KEY VALUE</c> lines: a board's defaults, or the stored changes to them.</summary>
    public sealed class BoardFile : IUsage
    {
        public const int MaxBytes = 64 * 1024;

        public string Usage => "; a line is config KEY VALUE";

        /// <summary>Applies every line, later ones winning, and checks the result. Returns the first error, or null.</summary>
        public static string? Apply(Settings settings, byte[] text)
        {
            NoPacer pacer = new();
            return Read(settings, text, pacer) ?? SettingsCheck.FindError(settings, pacer);
        }

        /// <summary>Does the same for what <see cref="WriteChanges"/> wrote, buttons included.</summary>
        public static string? ApplySaved(Settings settings, byte[] text)
        {
            NoPacer pacer = new();
            return Read(settings, text, pacer) ?? ButtonList.Read(settings, text, pacer) ?? SettingsCheck.FindError(settings, pacer);
        }

        /// <summary>Writes the settings that differ from the board's, so that the others follow the board file.</summary>
        public static Record WriteChanges(Settings settings, Settings defaults, IPacer pacer)
        {
            TextBuffer text = new(64);
            for (Key key = 0; key < Key.Count; key++)
            {
                if (settings.Differs(defaults, key))
                {
                    text.AppendLine(settings.Command(key));
                    pacer.KeepUp();
                }
            }

            ButtonList.Write(settings, text, pacer);
            return new Record(Store.SettingsTitle, text.ToArray());
        }

        private static string? Read(Settings settings, byte[] text, IPacer pacer)
        {
            if (text.Length > MaxBytes)
            {
                return "the file has " + text.Length + " bytes, and " + MaxBytes + " are allowed";
            }

            if (PlainLines.TryApply(settings, text, pacer))
            {
                return null;
            }

            BoardFile topic = new();
            long config = WordCode.OfFirst("config");
            Script script = new(text, pacer);
            for (Request? line = script.Next(); line != null; line = script.Next())
            {
                line.Topic = topic;
                if ((line.Next() || line.Missing("config")) && WordCode.Of(line.Text, line.Start, line.End) != config)
                {
                    line.Fail(line.Shown + " is not config" + line.Usage);
                }

                Key key = SettingText.ReadKey(line);
                if (line.Start == line.End)
                {
                    line.Fail("VALUE is missing" + line.Usage);
                }

                settings.Parse(line, key);
                if (!line.Ok)
                {
                    return "line " + script.LineNumber + ": " + line.Error;
                }
            }

            return null;
        }
    }
}
