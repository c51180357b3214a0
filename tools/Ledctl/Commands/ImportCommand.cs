using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using LedController.Device;
using LedController.Engine;
using LedController.Grammar;
using LedController.Ledctl.Pictures;
using LedController.Ledctl.Talking;
using Command = System.CommandLine.Command;

namespace LedController.Ledctl.Commands;

internal sealed class ImportCommand : Command
{
    private const double UsualThreshold = 0.5;

    private readonly Argument<string> _picture = new("PICTURE") { Description = "A GIF or a PNG" };
    private readonly Option<string> _name = new("--name") { HelpName = "NAME", Description = "The animation's name [default: the file's]" };
    private readonly Option<double?> _threshold = new("--threshold") { HelpName = "PERCENT", Description = "The least brightness of a pixel that lights its LED [default: 50%]", CustomParser = ReadPercent };
    private readonly Option<bool> _invert = new("--invert") { Description = "Light the dark pixels instead" };
    private readonly Option<bool> _fit = new("--fit") { Description = "Shrink a picture that is larger than the matrix" };
    private readonly Option<int?> _frames = CommandLine.WholeNumber("--frames", "COUNT", "Take only the first frames", 1, 10_000);
    private readonly Option<bool> _replace = new("--replace") { Description = "Replace an animation of the same name" };
    private readonly Option<bool> _preview = new("--preview") { Description = "Draw the frames as text, and change nothing" };
    private readonly Option<string> _board = new("--board") { HelpName = "NAME|FILE", Description = "Preview for this board file's matrix, with no controller" };
    private readonly Desk _desk;

    public ImportCommand(Desk desk)
        : base("import", "Turn a GIF or a PNG into an animation on a controller's matrix")
    {
        _desk = desk;
        Add(_picture);
        Array.ForEach<Option>([_name, _threshold, _invert, _fit, _frames, _replace, _preview, _board], Add);
        PortOptions port = new(this, desk);
        SetAction(given =>
        {
            using PictureFile picture = PictureFile.Open(given.GetRequiredValue(_picture));
            if (given.GetValue(_board) is { } board)
            {
                return Show(picture, ReadBoard(board), freeHeapBytes: 0, given);
            }

            if (given.GetValue(_preview))
            {
                return port.Talk(given, controller => Show(picture, SettingsOf(controller), Twin.FreeHeapOf(controller), given));
            }

            string name = ReadName(given.GetValue(_name) ?? Path.GetFileNameWithoutExtension(picture.Path));
            return port.Talk(given, controller => Import(controller, picture, name, given));
        });
    }

    private static double? ReadPercent(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        bool isNumber = double.TryParse(text.Trim().TrimEnd('%').TrimEnd().Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double percent);
        bool isAmbiguous = percent is > 0 and < 1 && !text.Contains('%');
        if (!isNumber || isAmbiguous || percent is not (>= 0 and <= 100))
        {
            result.AddError($"--threshold is a brightness from 0% to 100%, such as 30%, not '{text}'");
        }

        return percent / 100;
    }

    // The name becomes part of commands, so it must pass as one word.
    private static string ReadName(string text)
    {
        Request request = Request.Of("", new NoPacer());
        string name = text.Trim().ToLowerInvariant();
        request.CheckName(name.Length == 0 ? " " : name, "");
        return request.Ok ? name : throw new ToolException($"--name: {request.Error}");
    }

    private static string SettingsOf(Controller controller) => string.Join('\n', controller.Ask("config"));

    private static string ReadBoard(string nameOrPath) =>
        File.Exists(nameOrPath) ? string.Join('\n', UserFile.ReadLines(nameOrPath)) : BuiltInBoards.Find(nameOrPath) ?? throw new ToolException(BuiltInBoards.Unknown(nameOrPath));

    private static string Describe(List<Frame> frames, Sign sign) =>
        frames.Count == 1
            ? $"1 frame of {sign.Columns} x {sign.Rows}"
            : $"{frames.Count} frames of {sign.Columns} x {sign.Rows}, {frames.Sum(frame => (long)frame.Milliseconds) / 1000.0} s in all";

    private List<Frame> Convert(PictureFile picture, Sign sign, ParseResult given)
    {
        Conversion conversion = new(sign.Columns, sign.Rows, given.GetValue(_threshold) ?? UsualThreshold, given.GetValue(_invert), given.GetValue(_fit));
        List<Frame> frames = [.. conversion.Apply(picture).Take(given.GetValue(_frames) ?? int.MaxValue)];
        if (!frames.Any(frame => frame.Dots.Contains(true)))
        {
            _desk.Remark("note: no LED is lit; try --invert for a dark drawing, or a lower --threshold for a coloured one");
        }

        return frames;
    }

    private int Show(PictureFile picture, string boardText, int freeHeapBytes, ParseResult given)
    {
        Sign sign = new(boardText);
        List<Frame> frames = Convert(picture, sign, given);
        foreach (string line in Preview.Of(frames, sign.Columns))
        {
            _desk.Print(line);
        }

        new Upload("preview", frames, sign).Check(boardText, freeHeapBytes);
        _desk.Print($"{Describe(frames, sign)}. Nothing was changed.");
        return 0;
    }

    private int Import(Controller controller, PictureFile picture, string name, ParseResult given)
    {
        string boardText = SettingsOf(controller);
        Sign sign = new(boardText);
        List<Frame> frames = Convert(picture, sign, given);
        bool exists = controller.Ask("anim list").Any(line => line.Split(' ') is [_, string listed, ..] && listed == name);
        if (exists && !given.GetValue(_replace))
        {
            throw new ToolException($"the controller already has anim {name}; choose another --name, or give --replace");
        }

        Upload upload = new(name, frames, sign);
        upload.Check(boardText, Twin.FreeHeapOf(controller));
        string? unsaved = controller.Ask("status").FirstOrDefault(line => line.StartsWith("unsaved ", StringComparison.Ordinal));
        upload.Send(controller, exists, _desk.Print);

        // There is no saving one thing alone, and the rest is for the user to keep or drop.
        if (unsaved is null)
        {
            upload.Save(controller);
        }
        else
        {
            _desk.Remark($"note: anim {name} is not saved yet, because the controller also has {unsaved}; `save` keeps them all");
        }

        _desk.Print($"Imported {Describe(frames, sign)}. To show it: play cat4016 {name}");
        return 0;
    }
}
