using LedController.Device.Building;

namespace LedController.Device.Flashing;

/// <summary>Puts an image on a board, on a runtime that can load it. nanoff itself deploys to any runtime, and a mismatch shows only as a board that does nothing.</summary>
internal sealed class Flasher(Workbench bench, FlashOptions options)
{
    private const int TriesAfterInstall = 5;

    // The first start formats drive I:, and a native USB port takes a moment to come back.
    private static readonly TimeSpan StartTime = TimeSpan.FromSeconds(3);

    private readonly Nanoff _nanoff = new(bench, options);

    public void Flash(Image image, Board board)
    {
        _nanoff.Restore();
        if (ReasonToInstall(image, board) is { } reason)
        {
            bench.Output.WriteLine(Printable.Of($"Installing the {board.Target} runtime: {reason}"));
            Install(image, board);
        }

        if (!_nanoff.Deploy(image.FullPath))
        {
            throw new ToolException($"nanoff could not deploy to {options.Port}; close any terminal on that port and try again. A module needs at least 4 MB of flash");
        }
    }

    private string? ReasonToInstall(Image image, Board board)
    {
        if (options.Erase)
        {
            return "the flash is to be erased";
        }

        bench.Output.WriteLine($"Looking for a runtime on {options.Port}");
        return _nanoff.ReadDetails() switch
        {
            null => "none answers",
            var found when !found.Target.Equals(board.Target, StringComparison.OrdinalIgnoreCase) => $"the board has {found.Target}",
            var found when options.Runtime is not null && found.Runtime != options.Runtime.ToString() => $"the board has version {found.Runtime}",
            var found when found.Mismatches(image) is [var first, ..] => $"the image {first}",
            _ => null,
        };
    }

    private void Install(Image image, Board board)
    {
        if (!_nanoff.InstallRuntime(board.Target))
        {
            throw new ToolException($"nanoff could not install the runtime on {options.Port}; close any terminal on that port, hold BOOT while it connects, or try --baud 115200");
        }

        DeviceDetails details = AwaitRuntime() ?? throw new ToolException(
            $"the runtime is installed but does not answer on {options.Port}; press EN and run this again. An S3 or C3 may now have another port, " +
            "and firmware whose console is on this port gives it up only while BOOT is held just after a reset");
        if (details.Mismatches(image) is { Count: > 0 } mismatches)
        {
            throw new ToolException(
                $"runtime {details.Runtime} cannot load the image, so it was not deployed; choose a 1.17.0 build with --runtime\n  {string.Join("\n  ", mismatches)}");
        }
    }

    private DeviceDetails? AwaitRuntime()
    {
        for (int tries = 0; tries < TriesAfterInstall; tries++)
        {
            Task.Delay(StartTime, bench.Time).Wait();
            if (_nanoff.ReadDetails() is { } details)
            {
                return details;
            }
        }

        return null;
    }
}
