using LedController.Device;
using LedController.Ledctl.Talking;
using LedController.Shows;
using LedController.Simulator.Sessions;

namespace LedController.Ledctl.Pictures;

/// <summary>Enters frames as one of a controller's animations.</summary>
internal sealed class Upload(string name, IReadOnlyList<Frame> frames, Sign sign)
{
    // The real heap also holds the lines that the user has typed, and zones.
    private const int MarginBytes = 2048;

    private IReadOnlyList<string> _undo = [];

    /// <summary>Throws unless a controller with these settings can store and play all the frames, and says how many it could.</summary>
    public void Check(string boardText, int freeHeapBytes)
    {
        using Twin twin = new(boardText, freeHeapBytes);
        twin.Withhold(MarginBytes);
        twin.Controller.Ask($"anim new {name}");
        int count = Math.Min(frames.Count, UserAnimations.MaxFrames);
        string? reason = Try(twin.Controller, count);
        if (reason is null && count == frames.Count)
        {
            return;
        }

        int fitting = reason is null ? count : 0;
        for (int tooMany = count; tooMany - fitting > 1;)
        {
            int middle = (fitting + tooMany) / 2;
            (fitting, tooMany) = Try(twin.Controller, middle) is null ? (middle, tooMany) : (fitting, middle);
        }

        reason ??= $"an animation has {UserAnimations.MaxFrames} frames at most";
        throw new ToolException($"the picture has {frames.Count} different frames, and the first {fitting} would fit; --frames {fitting} takes those ({reason})");
    }

    /// <summary>Leaves the animation unsaved. If that fails, the controller gets back the one that it had.</summary>
    public void Send(Controller controller, bool replaces, Action<string> progress)
    {
        const int FramesBetweenReports = 16;
        _undo = replaces ? controller.Send($"anim show {name}").Lines : [$"anim delete {name}"];
        controller.Ask($"anim new {name}");
        foreach ((int index, Frame frame) in frames.Index())
        {
            if (index > 0 && index % FramesBetweenReports == 0)
            {
                progress($"{100 * index / frames.Count,3}%  anim {name}");
            }

            if (controller.Send(CommandFor(frame)) is { IsOk: false } reply)
            {
                Undo(controller);
                throw new ToolException($"the controller refused frame {index + 1}, so nothing was imported: {Controller.Reason(reply)}");
            }
        }
    }

    /// <summary>Saves what has been sent. If a stored scene could not play it, the controller gets back the animation that it had.</summary>
    public void Save(Controller controller)
    {
        string heldBack = $"note: anim {name} is not saved";
        Reply reply = controller.Send("save");
        if (!reply.IsOk)
        {
            throw new ToolException($"anim {name} is entered, but the controller could not save it: {Controller.Reason(reply)}");
        }

        if (reply.Lines.FirstOrDefault(line => line.StartsWith(heldBack, StringComparison.Ordinal)) is { } note)
        {
            Undo(controller);
            controller.Ask("save");
            throw new ToolException($"nothing was imported, because {note[(note.IndexOf(": ", heldBack.Length, StringComparison.Ordinal) + 2)..]}; choose another --name, or delete that scene");
        }
    }

    private void Undo(Controller controller)
    {
        foreach (string command in _undo)
        {
            controller.Ask(command);
        }
    }

    // Gives why the first frames cannot be stored and played, or null.
    private string? Try(Controller twin, int count)
    {
        string[] commands = ["stop", $"anim new {name}", .. frames.Take(count).Select(CommandFor), "save", $"play cat4016 {name}"];
        Reply? refusal = commands.Select(command => twin.Send(command)).FirstOrDefault(reply => !reply.IsOk);
        return refusal is null ? null : Controller.Reason(refusal);
    }

    private string CommandFor(Frame frame) => $"anim add {name} 0x{sign.Hex(frame)} {frame.Milliseconds}ms";
}
