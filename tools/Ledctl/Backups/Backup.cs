namespace LedController.Ledctl.Backups;

/// <summary>Everything that a controller stores, in the order of the file.</summary>
internal sealed class Backup(IEnumerable<Item> items)
{
    public IReadOnlyList<Item> Items { get; } = [.. items];

    /// <summary>Gets a count of what it holds, such as "60 settings, 1 zone, 2 scenes".</summary>
    public string Summary
    {
        get
        {
            (string Kind, string Noun)[] kinds = [(Item.Setting, "setting"), (Item.Zone, "zone"), (Item.Animation, "animation"), (Item.Scene, "scene"), (Item.Button, "button")];
            IEnumerable<string> counts =
                from entry in kinds
                let count = Of(entry.Kind).Count()
                where count > 0
                select $"{count} {entry.Noun}{(count == 1 ? "" : "s")}";
            return string.Join(", ", counts.DefaultIfEmpty("nothing"));
        }
    }

    /// <summary>Gets the settings as a board file.</summary>
    public string BoardText => string.Join('\n', Of(Item.Setting).SelectMany(item => item.Commands));

    public IEnumerable<Item> Of(string kind) => Items.Where(item => item.Kind == kind);

    public Item? Find(Item like) => Items.FirstOrDefault(item => item.Title == like.Title);
}
