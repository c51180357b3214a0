using LedController.Device;
using LedController.Grammar;
using LedController.Ledctl.Talking;

namespace LedController.Ledctl.Backups;

/// <summary>A restore that has been rehearsed in full and has yet to touch the controller.</summary>
/// <param name="Steps">What to send.</param>
/// <param name="Expected">The file's items, as the controller must list them afterwards.</param>
/// <param name="Notes">What will differ from the file.</param>
internal sealed record Restore(IReadOnlyList<Step> Steps, Backup Expected, IReadOnlyList<string> Notes)
{
    private const int RefusalsShown = 8;
    private const int PercentBetweenReports = 10;

    /// <summary>Works out on a fresh twin how to get from what the controller holds to what the file does, or throws and says why it cannot be done.</summary>
    public static Restore Plan(Backup file, string source, Backup present, Twin twin, bool keepsPins, bool deletesOthers)
    {
        List<string> notes = [];
        Backup wanted = new(file.Items.Where(item => !MustStay(item, keepsPins)));
        foreach (Item item in file.Items.Except(wanted.Items))
        {
            if (present.Find(item) is { } kept && !kept.Matches(item))
            {
                notes.Add($"the controller keeps its '{kept.Lines[0].Text}', where the file has '{item.Lines[0].Text}'");
            }
        }

        Rehearsal.Furnish(twin, present);

        Rehearsal rehearsal = new(twin.Controller);
        Item[] others = [.. present.Items.Where(item => item.Kind != Item.Setting && file.Find(item) is null)];

        // A scene that is to be replaced goes at once, or the firmware would guard what it plays against the file's changes.
        rehearsal.Delete("making room", present.Items.Where(item => others.Contains(item) ? deletesOthers : item.Kind is Item.Scene or Item.Button));

        // Whatever else is already there is left alone, so a restore that was cut off goes on where it stopped.
        rehearsal.Enter(new Backup(wanted.Items.Where(item => item.Kind is Item.Scene or Item.Button || !item.Matches(present.Find(item)))));
        if (rehearsal.Refusals.Count > 0)
        {
            throw Refuse(rehearsal.Refusals, source, hasOthers: others.Length > 0 && !deletesOthers, keepsPins);
        }

        Backup result = new BackupReader(twin.Controller).Read();
        notes.AddRange(deletesOthers ? [] : DescribeOthers(others, result, rehearsal.Warnings));
        return new Restore(rehearsal.Steps, new Backup(result.Items.Where(item => wanted.Find(item) is not null)), notes);
    }

    /// <summary>Sends it, and reads it back.</summary>
    public void Run(Controller controller, Action<string> progress)
    {
        long total = Steps.Sum(step => step.Commands.Sum(command => (long)command.Length));
        long sent = 0;
        (string Title, long Percent) reported = ("", 0);
        foreach (Step step in Steps)
        {
            foreach (string command in step.Commands)
            {
                long percent = 100 * sent / total;
                if (step.Title != reported.Title || percent >= reported.Percent + PercentBetweenReports)
                {
                    reported = (step.Title, percent);
                    progress($"{percent,3}%  {step.Title}");
                }

                controller.Ask(command);
                sent += command.Length;
            }
        }

        progress("100%  reading it back");
        Backup result = new BackupReader(controller).Read();
        string[] differing = [.. Expected.Items.Where(item => !item.Matches(result.Find(item))).Select(item => item.Title)];
        if (differing.Length > 0)
        {
            throw new ToolException($"the controller did not keep {string.Join(", ", differing)} as sent");
        }
    }

    private static IEnumerable<string> DescribeOthers(Item[] others, Backup result, List<string> warnings)
    {
        Item[] dropped = [.. others.Where(item => item.Kind == Item.Button && result.Find(item) is null)];
        Item[] kept = [.. others.Except(dropped)];
        if (kept.Length > 0)
        {
            yield return $"the controller keeps {string.Join(", ", kept.Select(item => item.Title))}, which the file lacks; --delete-others removes them";
        }

        foreach (Item button in dropped)
        {
            yield return $"{button.Title} is deleted, since the file's cat9532.io makes its pin an LED";
        }

        foreach (string warning in warnings.Select(line => line["note: ".Length..].Replace("the boot scene", "scene boot", StringComparison.Ordinal)))
        {
            if (kept.Any(item => warning.StartsWith(item.Title + " ", StringComparison.Ordinal)))
            {
                yield return warning;
            }
        }
    }

    // The board file fixes some settings, and a change to the console's would cut the link.
    private static bool MustStay(Item item, bool keepsPins)
    {
        if (item.Kind != Item.Setting || RowOf(item) is not { } row)
        {
            return false;
        }

        return row.Has(Traits.BoardOnly | Traits.Console) || (keepsPins && row.IsPin);
    }

    private static Setting? RowOf(Item setting) => Array.Find(SettingTable.Rows(), row => row.Name == setting.Name);

    private static ToolException Refuse(List<Refusal> refusals, string source, bool hasOthers, bool keepsPins)
    {
        // With the wrong settings, much of the rest fails for no fault of its own.
        List<Refusal> causes = refusals[0].Item.Kind == Item.Setting ? [.. refusals.Where(refusal => refusal.Item.Kind == Item.Setting)] : refusals;
        List<string> lines = [$"nothing was changed, because the controller would refuse {(causes.Count == 1 ? "this" : "these")}:"];
        lines.AddRange(causes.Take(RefusalsShown).Select(refusal => $"  {source}, line {refusal.LineNumber}: {refusal.Reason}"));
        if (causes.Count > RefusalsShown)
        {
            lines.Add($"  and {causes.Count - RefusalsShown} more");
        }

        if (!keepsPins && causes.Any(refusal => refusal.Reason.Contains("GPIO", StringComparison.Ordinal)))
        {
            lines.Add("For a controller that is wired differently, --keep-pins leaves its pins as they are.");
        }
        else if (hasOthers)
        {
            lines.Add("If something that only the controller holds is in the way, --delete-others removes it.");
        }

        return new ToolException(string.Join('\n', lines));
    }
}
