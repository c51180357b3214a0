using System.Globalization;
using System.Text.RegularExpressions;
using LedController.Device;
using LedController.Simulator;
using LedController.Simulator.Sessions;

namespace LedController.Ledctl.Talking;

/// <summary>A simulated controller with a real one's settings, on which a change can be tried first. It runs the same firmware, so it refuses the same things.</summary>
internal sealed partial class Twin : IDisposable
{
    /// <summary>More heap than any scene needs.</summary>
    public const int AmpleHeapBytes = 8 * 1024 * 1024;

    private readonly Session _session;

    /// <param name="boardText">The real controller's settings.</param>
    /// <param name="freeHeapBytes">The heap that it has free. The model of its chip grows to that, as PSRAM needs, but does not shrink, since a show may be using the rest.</param>
    public Twin(string boardText, int freeHeapBytes)
    {
        try
        {
            _session = new Session(boardText) { IsTracing = false };
        }
        catch (UsageException failure)
        {
            throw new ToolException($"the controller's present settings cannot be tried out ({failure.Message}); if they are unsaved, mend them or type reboot, and otherwise use the ledctl of the firmware's own release");
        }

        Controller = new Controller(new SimulatedLink(_session), TimeSpan.FromSeconds(30), announce: _ => { });
        _session.Machine.Chip.HeapBytes += Math.Max(0, freeHeapBytes - FreeHeapOf(Controller));
    }

    public Controller Controller { get; }

    public static int FreeHeapOf(Controller controller)
    {
        Match free = FreeHeap().Match(string.Join('\n', controller.Ask("stats")));
        return free.Success ? int.Parse(free.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>Takes some of its heap away.</summary>
    public void Withhold(int bytes) => _session.Machine.Chip.HeapBytes -= bytes;

    public void Dispose()
    {
        Controller.Dispose();
        _session.Dispose();
    }

    [GeneratedRegex("heap ([0-9]{1,9}) bytes free")]
    private static partial Regex FreeHeap();
}
