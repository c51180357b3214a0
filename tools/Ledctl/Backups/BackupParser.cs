using System.Text;
using System.Text.RegularExpressions;
using LedController.Device;
using LedController.Engine;
using LedController.Grammar;

namespace LedController.Ledctl.Backups;

/// <summary>Groups the lines of a backup into items. Whether each is sound is for the firmware to say, in a <see cref="Rehearsal"/>.</summary>
internal sealed partial class BackupParser
{
    private const string Allowed = "a backup holds config, zone, button, anim new|add, scene new|add|more|end, and save";

    // Far more than a controller holds, and few enough to rehearse at once.
    private const int MaxItems = 1000;

    private readonly OrderedDictionary<string, Item> _items = [];
    private readonly string _source;
    private Item? _scene;
    private int _number;

    private BackupParser(string source) => _source = source;

    public static Backup Parse(IReadOnlyList<string> lines, string source)
    {
        BackupParser parser = new(source);
        bool endsWithSave = false;
        foreach (string line in lines)
        {
            parser._number++;
            if (parser.Spell(line) is { } command)
            {
                parser.Add(command);
                endsWithSave = command == "save";
            }
        }

        if (parser._scene is { } open)
        {
            throw new ToolException($"{source} ends inside {open.Title}, so it may be cut short; a scene closes with `scene end`");
        }

        if (!endsWithSave && lines.Any(line => line.Contains(BackupWriter.Heading, StringComparison.OrdinalIgnoreCase)))
        {
            throw new ToolException($"{source} does not end with `save`, as a backup does, so it may be cut short; if it is whole, add that line");
        }

        return parser._items.Count > 0 ? new Backup(parser._items.Values) : throw new ToolException($"{source} holds nothing to restore; {Allowed}");
    }

    // The firmware's own reader settles case, spacing, quotes and comments. Gives null for a line with no words.
    private string? Spell(string line)
    {
        Request? words = new Script(Encoding.UTF8.GetBytes(line), new NoPacer()).Next();
        if (words is { Ok: false })
        {
            throw Problem(words.Error!);
        }

        // It takes a scene called hour for the unit of the pin before it.
        return words is null ? null : PinBeforeScene().Replace(words.Rest(), "$0 ");
    }

    private void Add(string command)
    {
        string[] words = command.Split(' ', 4);
        ItemLine line = new(_number, command);
        if (_scene is not null)
        {
            _scene.Lines.Add(words is [Item.Scene, "add" or "more" or "end", ..] ? line : throw Problem($"{_scene.Title} is still open here; close it with `scene end`"));
            _scene = words[1] == "end" ? null : _scene;
            return;
        }

        switch (words)
        {
            case ["save"]:
                break;
            case [Item.Setting, _, "default"]:
                throw Problem("`default` differs from board to board; give the value, or delete the line to keep the controller's");
            case [Item.Setting, string key, _, ..]:
                // As in a board file, the later line wins.
                _items.Remove($"{Item.Setting} {key}");
                Begin(Item.Setting, key, line);
                break;
            case [Item.Zone or Item.Button, not ("delete" or "list"), ..]:
                Begin(words[0], words[1], line);
                break;
            case [Item.Animation, "new", string name]:
                Begin(Item.Animation, name, line);
                break;
            case [Item.Animation, "add", string name, _]:
                (_items.GetValueOrDefault($"{Item.Animation} {name}") ?? throw Problem($"`anim new {name}` must come before its frames")).Lines.Add(line);
                break;
            case [Item.Scene, "new", string name]:
                _scene = Begin(Item.Scene, name, line);
                break;
            default:
                throw Problem($"'{Talking.Controller.Shorten(command)}' does not belong here; {Allowed}");
        }
    }

    private Item Begin(string kind, string name, ItemLine line)
    {
        Item item = new(kind, name, [line]);
        if (!_items.TryAdd(item.Title, item))
        {
            throw Problem($"{item.Title} is already on line {_items[item.Title].Lines[0].Number}; keep one of them");
        }

        return _items.Count <= MaxItems ? item : throw Problem($"there are more than {MaxItems} things to restore, which no controller holds");
    }

    private ToolException Problem(string problem) => new($"{_source}, line {_number}: {problem}");

    [GeneratedRegex("^button [0-9]+(?=[a-z])")]
    private static partial Regex PinBeforeScene();
}
