namespace LedController.Ledctl.Backups;

/// <summary>Writes a backup as commands that could also be typed.</summary>
internal static class BackupWriter
{
    public const string Heading = "# LedController backup";

    /// <summary>Replaces the file whole or not at all. An item that is <paramref name="refused"/> becomes comments, under the reason.</summary>
    public static void Write(string path, Backup backup, string version, IReadOnlyList<Refusal> refused)
    {
        List<string> lines = [Heading, $"# From {version}. Edit it as you like; `ledctl restore` checks it before it changes anything."];
        Item? previous = null;
        foreach (Item item in backup.Items)
        {
            if (item.Kind != previous?.Kind || item.Kind is Item.Animation or Item.Scene)
            {
                lines.Add("");
            }

            Refusal? refusal = refused.FirstOrDefault(candidate => candidate.Item == item);
            lines.AddRange(refusal is null ? item.Commands : item.Commands.Prepend($"Left out, because {refusal.Reason}").Select(line => $"# {line}"));
            previous = item;
        }

        lines.AddRange("", "save");
        string draft = $"{path}.{Environment.ProcessId}.new";
        try
        {
            File.WriteAllLines(draft, lines);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
