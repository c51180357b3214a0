using System.CommandLine;
using LedController.Device;
using LedController.Ledctl.Backups;
using LedController.Ledctl.Talking;
using LedController.Shell;
using Command = System.CommandLine.Command;

namespace LedController.Ledctl.Commands;

internal sealed class BackupCommand : Command
{
    private readonly Argument<string> _file = new("FILE") { Description = "The text file to write" };
    private readonly Option<bool> _replace = new("--replace") { Description = "Overwrite the file if it exists" };
    private readonly Desk _desk;

    public BackupCommand(Desk desk)
        : base("backup", "Save a controller's settings, zones, animations, scenes and buttons as text")
    {
        _desk = desk;
        Add(_file);
        Add(_replace);
        PortOptions port = new(this, desk);
        SetAction(given =>
        {
            string path = given.GetRequiredValue(_file);
            CheckPath(path, given.GetValue(_replace));
            return port.Talk(given, controller => Run(controller, path));
        });
    }

    private static void CheckPath(string path, bool replaces)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new ToolException($"cannot write '{path}'; name a file in a folder that exists");
        }

        if (File.Exists(path) && !replaces)
        {
            throw new ToolException($"{path} exists; --replace overwrites it, and `ledctl restore` sends it to a controller");
        }
    }

    // A backup that cannot be checked is still worth having.
    private List<Refusal> FindBroken(Backup backup)
    {
        try
        {
            return Rehearsal.FindBroken(backup);
        }
        catch (ToolException failure)
        {
            _desk.Remark($"note: the backup is unchecked, because {failure.Message}");
            return [];
        }
    }

    private int Run(Controller controller, string path)
    {
        string version = string.Join(' ', controller.Ask("version"));
        IReadOnlyList<string> status = controller.Ask("status");
        BackupReader reader = new(controller, title => _desk.Print($"reading {title}"));
        Backup backup = reader.Read();

        // Another release may take what this one's firmware would refuse.
        bool isSameRelease = version.StartsWith(VersionCommand.Product + " ", StringComparison.Ordinal);
        List<Refusal> broken = isSameRelease ? FindBroken(backup) : [];
        BackupWriter.Write(path, backup, version, broken);
        _desk.Print($"Wrote {new Backup(backup.Items.Except(broken.Select(refusal => refusal.Item))).Summary} to {path}.");

        foreach (string line in status.Where(line => line.StartsWith("unsaved ", StringComparison.Ordinal) || line.StartsWith("fallback: ", StringComparison.Ordinal)))
        {
            _desk.Remark($"note: the backup holds what is in use now, which is not what the controller has saved; its status says: {line}");
        }

        reader.Unreadable.ForEach(problem => _desk.Remark($"error: the backup lacks {problem}"));
        broken.ForEach(refusal => _desk.Remark($"error: {refusal.Item.Title} is in the backup only as comments, since no controller with these settings would take it: {refusal.Reason}"));
        return reader.Unreadable.Count + broken.Count == 0 ? 0 : 1;
    }
}
