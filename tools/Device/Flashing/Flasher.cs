using LedController.Device.Building;

namespace LedController.Device.Flashing;

/// <summary>Puts an image on a board, on a runtime that can load it. nanoff itself deploys to any runtime, and a mismatch shows only as a board that does nothing.</summary>
internal sealed class Flasher(Host host, FlashOptions options)
{
    private const int TriesAfterInstall = 5;
    private const int TriesBeforeClearing = 2;
    private const string RomAdvice = "close any terminal on that port, hold BOOT while it connects, or try --baud 115200";

    // The first start formats drive I:, and a native USB port takes a moment to come back.
    private static readonly TimeSpan StartTime = TimeSpan.FromSeconds(3);

    private readonly Nanoff _nanoff = new(host, options);

    public void Flash(Image image, Board board)
    {
        _nanoff.Restore();

        // Deploying through the runtime ends in a restart and a reconnection, by when such a console may have the port.
        Partition? partition = board.Console == ConsolePlace.Usb ? FindPartition(board) : null;
        if (ReasonToInstall(image, board) is { } reason)
        {
            host.Output.WriteLine(Printable.Of($"Installing the {board.Target} runtime: {reason}"));
            Install(board);
            Check(AwaitNewRuntime(board, partition), image);
        }

        if (partition is not null)
        {
            host.Output.WriteLine("Writing the image through the ROM loader");
            Write(partition, File.ReadAllBytes(image.FullPath), board);
        }
        else if (!_nanoff.Deploy(image.FullPath))
        {
            throw new ToolException($"nanoff could not deploy to {options.Port}; close any terminal on that port and try again. A module needs at least 4 MB of flash");
        }
    }

    private static void Check(DeviceDetails details, Image image)
    {
        if (details.Mismatches(image) is { Count: > 0 } mismatches)
        {
            throw new ToolException(
                $"runtime {details.Runtime} cannot load the image, so it was not deployed; choose a 1.17.0 build with --runtime\n  {string.Join("\n  ", mismatches)}");
        }
    }

    private Partition FindPartition(Board board) =>
        Partition.Of(_nanoff.ReadChip() ?? throw new ToolException($"the ROM loader does not answer on {options.Port}; {RomAdvice}"), board);

    private string? ReasonToInstall(Image image, Board board)
    {
        if (options.Erase)
        {
            return "the flash is to be erased";
        }

        host.Output.WriteLine($"Looking for a runtime on {options.Port}");
        return _nanoff.ReadDetails() switch
        {
            null => "none answers",
            var found when !found.Target.Equals(board.Target, StringComparison.OrdinalIgnoreCase) => $"the board has {found.Target}",
            var found when options.InsistsOnRuntime && found.Runtime != options.Runtime?.ToString() => $"the board has version {found.Runtime}",
            var found when found.Mismatches(image) is [var first, ..] => $"the image {first}",
            _ => null,
        };
    }

    private void Install(Board board)
    {
        if (!_nanoff.InstallRuntime(board.Target))
        {
            throw new ToolException(
                $"nanoff could not install the runtime on {options.Port}; {RomAdvice}. If it found no such version of {board.Target}, try --runtime latest");
        }
    }

    // Installing leaves the old firmware in place. If its console takes this port, the runtime answers only once it is gone.
    private DeviceDetails AwaitNewRuntime(Board board, Partition? partition)
    {
        DeviceDetails? details = AwaitRuntime(options.Erase ? TriesAfterInstall : TriesBeforeClearing);
        if (details is null && !options.Erase)
        {
            host.Output.WriteLine("Removing the old firmware, whose console may have the port. Saved settings and scenes stay");
            Write(partition ?? FindPartition(board), [], board);
            details = AwaitRuntime(TriesAfterInstall);
        }

        return details ?? throw new ToolException($"the runtime is installed but does not answer on {options.Port}; press EN and run this again. An S3 or C3 may now have another port");
    }

    private DeviceDetails? AwaitRuntime(int mostTries)
    {
        for (int tries = 0; tries < mostTries; tries++)
        {
            Task.Delay(StartTime, host.Time).Wait();
            if (_nanoff.ReadDetails() is { } details)
            {
                return details;
            }
        }

        return null;
    }

    private void Write(Partition partition, byte[] image, Board board)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("ledctl");
        try
        {
            string path = Path.Combine(folder.FullName, "deployment.bin");
            File.WriteAllBytes(path, partition.Pad(image));
            if (!_nanoff.Write(board.Target, partition.Address, path))
            {
                throw new ToolException($"nanoff could not write to {options.Port}; {RomAdvice}. Saved settings and scenes are untouched");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
