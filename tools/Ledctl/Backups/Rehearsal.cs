using LedController.Device;
using LedController.Ledctl.Talking;
using LedController.Simulator.Sessions;

namespace LedController.Ledctl.Backups;

/// <summary>Restores onto a <see cref="Twin"/>, to find what the firmware refuses and an order in which it takes the rest.</summary>
internal sealed class Rehearsal(Controller twin)
{
    /// <summary>Gets what worked, to be done again on the real controller.</summary>
    public List<Step> Steps { get; } = [];

    public List<Refusal> Refusals { get; } = [];

    /// <summary>Gets the firmware's notes on what it already held and cannot use with the new settings.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Finds what a controller holds but could not be given again, such as a scene whose animation has been deleted.</summary>
    public static List<Refusal> FindBroken(Backup held)
    {
        using Twin twin = new(held.BoardText, Twin.AmpleHeapBytes);
        return Furnish(twin, held);
    }

    /// <summary>Gives a twin what its original holds beside the settings, and returns what it refused.</summary>
    public static List<Refusal> Furnish(Twin twin, Backup held)
    {
        Rehearsal rehearsal = new(twin.Controller);
        rehearsal.Enter(new Backup(held.Items.Where(item => item.Kind != Item.Setting)));
        return rehearsal.Refusals;
    }

    /// <summary>Deletes items. One that the twin lacks, having refused it, is still to be deleted from the real controller.</summary>
    public void Delete(string title, IEnumerable<Item> items)
    {
        // What uses something comes after it in a backup, and so goes first.
        foreach (Item item in items.Reverse())
        {
            string command = $"{item.Kind} delete {item.Name}";
            twin.Send(command);
            Steps.Add(new Step(title, command));
        }
    }

    /// <summary>Enters items, each after what it needs, and leaves the controller freshly started.</summary>
    public void Enter(Backup backup)
    {
        // Whatever plays takes heap and time.
        Do("stopping the show", "stop");
        EnterAll(backup.Of(Item.Setting));

        // Settings may conflict with one another until they are saved.
        Reply saved = twin.Send("save");
        if (!saved.IsOk)
        {
            Blame(backup, Controller.Reason(saved));
            return;
        }

        Warnings.AddRange(saved.Lines.Where(line => line.Contains(" with these settings", StringComparison.Ordinal)));
        Do("restarting with the new settings", "save", "reboot", "stop");
        EnterAll(backup.Of(Item.Zone));
        EnterAll(backup.Of(Item.Animation));
        EnterAll(backup.Of(Item.Scene));
        EnterAll(backup.Of(Item.Button));
        Do("saving and restarting", "save", "reboot");
    }

    private void Blame(Backup backup, string conflict)
    {
        string[] words = conflict.Split([' ', ';', ','], StringSplitOptions.RemoveEmptyEntries);
        Item culprit = backup.Of(Item.Setting).LastOrDefault(setting => words.Contains(setting.Name)) ?? throw new ToolException($"the settings cannot be saved: {conflict}");
        Refusals.Add(new Refusal(culprit, culprit.Lines[0].Number, conflict));
    }

    private void Do(string title, params string[] commands)
    {
        Array.ForEach(commands, command => twin.Ask(command));
        Steps.Add(new Step(title, commands));
    }

    // One item may need another that comes later, as a playlist needs its scenes. So it goes round while that helps.
    private void EnterAll(IEnumerable<Item> items)
    {
        List<Item> waiting = [.. items];
        while (true)
        {
            List<Refusal> refused = [.. waiting.Select(TryToEnter).OfType<Refusal>()];
            if (refused.Count == waiting.Count)
            {
                Refusals.AddRange(refused);
                return;
            }

            waiting = [.. refused.Select(refusal => refusal.Item)];
        }
    }

    private Refusal? TryToEnter(Item item)
    {
        // An animation leaves the heap once it is saved.
        List<ItemLine> lines = item.Kind == Item.Animation ? [.. item.Lines, item.Lines[0] with { Text = "save" }] : item.Lines;
        foreach (ItemLine line in lines)
        {
            Reply reply = twin.Send(line.Text);
            if ((reply.IsOk ? WhyLeftUnsaved(item, line, reply) : Controller.Reason(reply)) is { } reason)
            {
                Forget(item);
                return new Refusal(item, line.Number, reason);
            }
        }

        Steps.Add(new Step(item.Kind == Item.Setting ? "settings" : item.Title, [.. lines.Select(line => line.Text)]));
        return null;
    }

    // A save passes over an animation that a stored scene could no longer play, and only notes why.
    private string? WhyLeftUnsaved(Item item, ItemLine line, Reply reply) =>
        line.Text == "save" && twin.Ask("anim list").Contains($"{item.Title} (unsaved)") ? string.Join("; ", reply.Lines).Replace("note: ", "", StringComparison.Ordinal) : null;

    private void Forget(Item item)
    {
        if (item.Kind is Item.Animation or Item.Scene)
        {
            twin.Send(item.Kind == Item.Scene ? "scene cancel" : $"anim delete {item.Name}");
        }
    }
}
