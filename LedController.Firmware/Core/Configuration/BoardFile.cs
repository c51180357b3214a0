namespace LedController.Core
{
    /// <summary>A list of <c>config KEY VALUE</c> lines: a board's defaults, or the stored changes to them.</summary>
    public static class BoardFile
    {
        public const int MaxBytes = 64 * 1024;

        /// <summary>Applies every line, later ones winning, and checks the result. Returns the first error, or null.</summary>
        public static string? Apply(Settings settings, byte[] text)
        {
            if (text.Length > MaxBytes)
            {
                return "the file has " + text.Length + " bytes, and " + MaxBytes + " are allowed";
            }

            NoPacer pacer = new();
            Script script = new(text, pacer);
            for (Request? line = script.Next(); line != null; line = script.Next())
            {
                line.Usage = "; a line is config KEY VALUE";
                string command = line.Word("config");
                if (command != "config")
                {
                    line.Fail(Request.Show(command) + " is not config" + line.Usage);
                }

                Key key = ReadKey(line, out string value);
                if (value.Length == 0)
                {
                    line.Fail("VALUE is missing" + line.Usage);
                }

                settings.Parse(line, key, value);
                if (!line.Ok)
                {
                    return "line " + script.LineNumber + ": " + line.Error;
                }
            }

            return SettingsCheck.FindError(settings, pacer);
        }

        /// <summary>Takes <c>KEY VALUE</c> or <c>KEY=VALUE</c>. The value is empty if there is none.</summary>
        public static Key ReadKey(Request request, out string value)
        {
            string rest = request.TakeRest();
            int end = rest.IndexOfAny(new[] { ' ', '=' });
            value = end < 0 ? string.Empty : rest.Substring(end + 1);
            return KeyInfo.Find(request, end < 0 ? rest : rest.Substring(0, end));
        }

        /// <summary>Writes the settings that differ from the board's, so that the others follow the board file.</summary>
        public static byte[] WriteChanges(Settings settings, Settings defaults, IPacer pacer)
        {
            TextBuffer text = new(pacer);
            for (Key key = 0; (int)key < KeyInfo.Count; key++)
            {
                if (Differ(settings, defaults, key))
                {
                    text.AppendLine(settings.Command(key));
                }
            }

            return text.ToArray();
        }

        public static bool Differ(Settings a, Settings b, Key key) =>
            key == Key.Cat9532Io || key == Key.BoardTarget ? a.Text(key) != b.Text(key) : a[key] != b[key];
    }
}
