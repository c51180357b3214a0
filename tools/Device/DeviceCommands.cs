using System.CommandLine;
using LedController.Device.Building;
using LedController.Device.Flashing;
using LedController.Device.Running;

namespace LedController.Device;

/// <summary>The commands that build, flash and test, and their options.</summary>
internal sealed class DeviceCommands(Host host)
{
    private const int MaxTimeoutSeconds = 86400;

    private readonly Option<string> _board = new("--board") { HelpName = "NAME|FILE", Description = "A name from boards/, or any .board file", DefaultValueFactory = _ => Board.DefaultName };
    private readonly Option<ConsolePlace?> _console = new("--console") { HelpName = "adapter|usb", Description = "Where commands are typed: on a USB-UART adapter, or on the board's own UART socket [default: as the board file says]", CustomParser = ReadPlace };
    private readonly Option<string> _image = new("--image") { HelpName = "FILE", Description = "Flash this image, and build nothing" };
    private readonly Option<string> _packages = new("--packages") { HelpName = "DIR", Description = "Take the nanoFramework packages from the .nupkg files in this folder, not from NuGet" };
    private readonly Option<string> _port = new("--port") { HelpName = "PORT", Description = "The board's own USB port: COM3, /dev/ttyUSB0, /dev/cu.usbserial-0001" };
    private readonly Option<string> _runtime = new("--runtime") { HelpName = "VERSION", Description = $"The runtime to install: four numbers, or latest [default: {NativeLibrary.PinnedRuntime}]" };
    private readonly Option<string> _archive = new("--runtime-archive") { HelpName = "DIR", Description = "Take the runtime from this nanoff archive, not from the network" };
    private readonly Option<int?> _baud = CommandLine.WholeNumber("--baud", "RATE", "The speed of the ROM loader; try 115200 if writing fails", 9600, 4000000);
    private readonly Option<bool> _erase = new("--erase") { Description = "Erase the whole flash first, saved settings and scenes included" };
    private readonly Option<string> _nanoClr = new("--nanoclr") { HelpName = "FILE", Description = "A nanoclr executable [default: the published tool]" };
    private readonly Option<int?> _timeout = CommandLine.WholeNumber("--timeout", "SECONDS", "Give up on the run after this long [default: 600]", 1, MaxTimeoutSeconds);

    /// <summary>Gets what another front end adds to <c>flash</c>.</summary>
    public IFlashSequel? Sequel { get; init; }

    public void AddTo(Command root)
    {
        Option[] flashing = [_board, _port, _runtime, _archive, _baud, _erase];
        root.Add(Define("flash", "Build the image, install the runtime if needed, and deploy", [.. flashing, _console, _image, .. Sequel?.Options ?? []], Flash));
        root.Add(Define("image", "Write the deployable image", [_board, _console], given => BuildFirmware(given, LoadBoard(given))));
        root.Add(Define("test", "Run LedController.Tests on nanoclr, or with --port on a board, replacing its firmware", [_nanoClr, _timeout, .. flashing], Test));
        root.Add(Define("bench", "Run the benchmark on nanoclr", [_nanoClr, _timeout], Bench));
        root.Add(Define("pack", "Pack LedController.Drivers for NuGet", [], given => new LibraryPacker(host).Pack(Builder(given))));
    }

    private static ConsolePlace? ReadPlace(System.CommandLine.Parsing.ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        switch (text.Trim().ToLowerInvariant())
        {
            case "adapter":
                return ConsolePlace.Adapter;
            case "usb":
                return ConsolePlace.Usb;
            default:
                result.AddError($"--console is adapter or usb, not '{text}'");
                return null;
        }
    }

    private Command Define(string name, string description, Option[] options, Action<ParseResult> action)
    {
        Command command = new(name, description);
        foreach (Option option in options.Append(_packages))
        {
            command.Options.Add(option);
        }

        command.SetAction(action);
        return command;
    }

    private void Flash(ParseResult given)
    {
        (Image? ready, Board board) = given.GetValue(_image) is { } path ? ReadImage(given, path) : (null, LoadBoard(given));
        FlashOptions options = ReadFlashOptions(given);
        Action? sequel = Sequel?.Prepare(given, board, options.Port);
        new Flasher(host, options).Flash(ready ?? BuildFirmware(given, board), board);
        host.Output.WriteLine($"Deployed. {board.ConsoleAdvice}");
        sequel?.Invoke();
    }

    private (Image? Image, Board Board) ReadImage(ParseResult given, string path)
    {
        if (new Option[] { _board, _packages }.FirstOrDefault(given.IsGiven) is { } stray)
        {
            throw new ToolException($"{stray.Name} cannot go with --image: an image is already built, and holds its own board file");
        }

        (Image image, Board board) = ImageFile.Read(path);
        if (given.GetValue(_console) is { } place && place != board.Console)
        {
            throw new ToolException($"{path} was built with the console {(board.Console == ConsolePlace.Usb ? "on the board's own socket" : "on an adapter")}; of the published images, those for --console usb end in -usb.bin and the others are for an adapter");
        }

        return (image, board);
    }

    private void Test(ParseResult given)
    {
        bool onBoard = given.IsGiven(_port);
        Option[] misplaced = onBoard ? [_nanoClr] : [_board, _runtime, _archive, _baud, _erase];
        if (misplaced.FirstOrDefault(given.IsGiven) is { } stray)
        {
            throw new ToolException($"{stray.Name} {(onBoard ? "cannot go with" : "needs")} --port: the tests run on a board with --port, and on nanoclr without");
        }

        TestRunner runner = new(host, Builder(given), Timeout(given));
        if (onBoard)
        {
            runner.RunOnBoard(LoadBoard(given), ReadFlashOptions(given));
        }
        else
        {
            runner.RunOnNanoClr(new NanoClr(host, given.GetValue(_nanoClr)));
        }
    }

    private void Bench(ParseResult given) => BenchmarkRunner.Run(new NanoClr(host, given.GetValue(_nanoClr)), Builder(given), Timeout(given), host.Output);

    private Image BuildFirmware(ParseResult given, Board board) => Image.Write(Builder(given).Build(DeviceProject.Firmware, board), $"LedController-{board.Name}", host);

    private Board LoadBoard(ParseResult given) => Board.Load(host.Checkout, given.GetRequiredValue(_board), given.GetValue(_console));

    private DeviceBuilder Builder(ParseResult given) => new(host, given.GetValue(_packages));

    private TimeSpan Timeout(ParseResult given) => TimeSpan.FromSeconds(given.GetValue(_timeout) ?? 600);

    private FlashOptions ReadFlashOptions(ParseResult given) =>
        FlashOptions.From(host.Link, given.GetValue(_port), given.GetValue(_runtime), given.GetValue(_archive), given.GetValue(_baud), given.GetValue(_erase));
}
