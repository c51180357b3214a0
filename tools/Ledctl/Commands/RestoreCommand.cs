using System.CommandLine;
using System.Globalization;
using LedController.Device;
using LedController.Ledctl.Backups;
using LedController.Ledctl.Talking;

namespace LedController.Ledctl.Commands;

internal sealed class RestoreCommand : Command
{
    private readonly Argument<string> _file = new("FILE") { Description = "A file that `ledctl backup` wrote, edited or not" };
    private readonly Option<bool> _check = new("--check") { Description = "Only say whether it would work" };
    private readonly Option<bool> _keepPins = new("--keep-pins") { Description = "Leave the controller's pins as they are, for one that is wired differently" };
    private readonly Option<bool> _deleteOthers = new("--delete-others") { Description = "Delete the zones, animations, scenes and buttons that the file lacks" };
    private readonly Desk _desk;

    public RestoreCommand(Desk desk)
        : base("restore", "Check a backup, send it to a controller, and restart that")
    {
        _desk = desk;
        Add(_file);
        Add(_check);
        Add(_keepPins);
        Add(_deleteOthers);
        PortOptions port = new(this, desk);
        SetAction(given =>
        {
            string path = given.GetRequiredValue(_file);
            Backup file = BackupParser.Parse(UserFile.ReadLines(path), path);
            return port.Talk(given, controller => Run(controller, file, given));
        });
    }

    private int Run(Controller controller, Backup file, ParseResult given)
    {
        string path = given.GetRequiredValue(_file);
        string version = string.Join(' ', controller.Ask("version"));
        _desk.Print($"Checking {file.Summary} against {version}");
        RequireSceneEntry(controller, file);
        Backup present = new BackupReader(controller).Read();
        using Twin twin = new(present.BoardText, Twin.FreeHeapOf(controller));
        Restore restore = Restore.Plan(file, path, present, twin, given.GetValue(_keepPins), given.GetValue(_deleteOthers));
        foreach (string note in restore.Notes)
        {
            _desk.Remark($"note: {note}");
        }

        if (given.GetValue(_check))
        {
            _desk.Print($"{path} can be restored. Nothing was changed.");
            return 0;
        }

        string before = KeepCopy(present, version);
        _desk.Print($"What the controller held is in {before}");
        try
        {
            restore.Run(controller, _desk.Print);
        }
        catch (ToolException failure)
        {
            throw new ToolException($"{failure.Message}\nThe restore is incomplete. Run it again to finish it, or restore {before} with --delete-others to go back.");
        }

        _desk.Print($"Restored {restore.Expected.Summary}.");
        return 0;
    }

    // The twin runs this tool's firmware, which may be newer than the controller's.
    private static void RequireSceneEntry(Controller controller, Backup file)
    {
        if (file.Of(Item.Scene).Any() && !controller.Ask("help scene").Any(line => line.Contains("scene new", StringComparison.Ordinal)))
        {
            throw new ToolException("nothing was changed, because this firmware cannot be sent a scene; flash a newer one, which keeps what is stored");
        }
    }

    private string KeepCopy(Backup present, string version)
    {
        string folder = Directory.CreateDirectory(_desk.Host.ToolFolder).FullName;
        string time = _desk.Host.Time.GetLocalNow().ToString("yyyyMMdd-HHmmss-fff", CultureInfo.InvariantCulture);
        string path = Path.Combine(folder, $"before-restore-{time}.txt");
        BackupWriter.Write(path, present, version, Rehearsal.FindBroken(present));
        return path;
    }
}
