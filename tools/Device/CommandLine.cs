using System.CommandLine;
using System.Globalization;
using LedController.Device.Building;
using LedController.Device.Flashing;
using LedController.Device.Running;

namespace LedController.Device;

/// <summary>The commands and their options. Exit status: 0, 1 when the work failed, 2 for bad usage.</summary>
internal sealed class CommandLine(Func<Workbench> openWorkbench)
{
    private const int MaxTimeoutSeconds = 86400;

    private readonly Option<string> _board = new("--board") { HelpName = "NAME|FILE", Description = "A name from boards/, or any .board file", DefaultValueFactory = _ => Board.DefaultName };
    private readonly Option<string> _packages = new("--packages") { HelpName = "DIR", Description = "Take the nanoFramework packages from the .nupkg files in this folder, not from NuGet" };
    private readonly Option<string> _port = new("--port") { HelpName = "PORT", Description = "The board's own USB port: COM3, /dev/ttyUSB0, /dev/cu.usbserial-0001" };
    private readonly Option<string> _runtime = new("--runtime") { HelpName = "VERSION", Description = "The runtime to install, such as 1.17.0.339 [default: the newest stable one]" };
    private readonly Option<string> _archive = new("--runtime-archive") { HelpName = "DIR", Description = "Take the runtime from this nanoff archive, not from the network" };
    private readonly Option<int?> _baud = WholeNumber("--baud", "RATE", "The speed for installing the runtime; try 115200 if that fails", 9600, 4000000);
    private readonly Option<bool> _erase = new("--erase") { Description = "Erase the whole flash first, saved settings and scenes included" };
    private readonly Option<string> _nanoClr = new("--nanoclr") { HelpName = "FILE", Description = "A nanoclr executable [default: the published tool]" };
    private readonly Option<int?> _timeout = WholeNumber("--timeout", "SECONDS", "Give up on the run after this long [default: 600]", 1, MaxTimeoutSeconds);

    public int Run(string[] args, TextWriter output, TextWriter errors)
    {
        Option[] flashing = [_board, _port, _runtime, _archive, _baud, _erase];
        RootCommand root = new("Builds LedController for the real nanoCLR, flashes it and tests it.")
        {
            Define("image", "Write the deployable image", [_board], WriteImage),
            Define("flash", "Build the image, install the runtime if needed, and deploy", flashing, Flash),
            Define("test", "Run LedController.Tests on nanoclr, or with --port on a board, replacing its firmware", [_nanoClr, _timeout, .. flashing], Test),
            Define("bench", "Run the benchmark on nanoclr", [_nanoClr, _timeout], Bench),
            Define("pack", "Pack LedController.Drivers for NuGet", [], (bench, given) => new LibraryPacker(bench).Pack(Builder(bench, given))),
        };

        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            errors.WriteLine(Printable.Of($"error: {parsed.Errors[^1].Message.TrimEnd('.')}; --help lists the commands and their options"));
            return 2;
        }

        try
        {
            // Ctrl-C reaches the child processes too, so there is nothing to wait for.
            return parsed.Invoke(new InvocationConfiguration { Output = output, Error = errors, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception failure) when (failure is ToolException or IOException or UnauthorizedAccessException)
        {
            errors.WriteLine(Printable.Of($"error: {failure.Message}"));
            return 1;
        }
    }

    private static Option<int?> WholeNumber(string name, string helpName, string description, int least, int most) => new(name)
    {
        HelpName = helpName,
        Description = description,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (!int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) || value < least || value > most)
            {
                result.AddError($"{name} is a whole number from {least} to {most}, not '{text}'");
            }

            return value;
        },
    };

    private Command Define(string name, string description, Option[] options, Action<Workbench, ParseResult> action)
    {
        Command command = new(name, description);
        foreach (Option option in options.Append(_packages))
        {
            command.Options.Add(option);
        }

        command.SetAction(given => action(openWorkbench(), given));
        return command;
    }

    private void WriteImage(Workbench bench, ParseResult given) => BuildFirmware(bench, given, LoadBoard(bench, given));

    private void Flash(Workbench bench, ParseResult given)
    {
        Board board = LoadBoard(bench, given);
        FlashOptions options = ReadFlashOptions(bench, given);
        new Flasher(bench, options).Flash(BuildFirmware(bench, given, board), board);
        bench.Output.WriteLine($"Deployed. {board.ConsoleAdvice}");
    }

    private void Test(Workbench bench, ParseResult given)
    {
        bool onBoard = IsGiven(given, _port);
        Option[] misplaced = onBoard ? [_nanoClr] : [_board, _runtime, _archive, _baud, _erase];
        if (misplaced.FirstOrDefault(option => IsGiven(given, option)) is { } stray)
        {
            throw new ToolException($"{stray.Name} {(onBoard ? "cannot go with" : "needs")} --port: the tests run on a board with --port, and on nanoclr without");
        }

        TestRunner runner = new(bench, Builder(bench, given), Timeout(given));
        if (onBoard)
        {
            runner.RunOnBoard(LoadBoard(bench, given), ReadFlashOptions(bench, given));
        }
        else
        {
            runner.RunOnNanoClr(new NanoClr(bench, given.GetValue(_nanoClr)));
        }
    }

    private void Bench(Workbench bench, ParseResult given) =>
        BenchmarkRunner.Run(new NanoClr(bench, given.GetValue(_nanoClr)), Builder(bench, given), Timeout(given), bench.Output);

    private Image BuildFirmware(Workbench bench, ParseResult given, Board board) =>
        Image.Write(Builder(bench, given).Build(DeviceProject.Firmware, board), $"LedController-{board.Name}", bench);

    private static bool IsGiven(ParseResult given, Option option) => given.GetResult(option) is { Implicit: false };

    private Board LoadBoard(Workbench bench, ParseResult given) => Board.Load(bench.Checkout, given.GetRequiredValue(_board));

    private DeviceBuilder Builder(Workbench bench, ParseResult given) => new(bench, given.GetValue(_packages));

    private TimeSpan Timeout(ParseResult given) => TimeSpan.FromSeconds(given.GetValue(_timeout) ?? 600);

    private FlashOptions ReadFlashOptions(Workbench bench, ParseResult given) =>
        FlashOptions.From(bench.Link, given.GetValue(_port), given.GetValue(_runtime), given.GetValue(_archive), given.GetValue(_baud), given.GetValue(_erase));
}
