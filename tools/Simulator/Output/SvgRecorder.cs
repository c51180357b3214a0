using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using LedController.Emulators;
using VirtualEsp32;

namespace LedController.Simulator.Output;

/// <summary>Records the emulated LEDs as an SVG that loops in any browser. A viewer without animation shows a lively frame.</summary>
internal sealed class SvgRecorder
{
    private const long FrameNs = 20_000_000;
    private const int LimitSeconds = 120;
    private const int CaptionLength = 56;
    private const int Pitch = 18;
    private const int Margin = 16;
    private const int Left = 124;
    private const int StripColumns = 32;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly Breadboard _breadboard;
    private readonly OutputFile _file;
    private readonly List<XElement> _shapes = [];
    private readonly List<Lamp> _lamps = [];
    private readonly List<(int Frame, string Text)> _captions = [];
    private int _frames;
    private (int Frame, int Lit) _liveliest;
    private int _right = Left + (16 * Pitch);
    private int _top = Margin;

    public SvgRecorder(Breadboard breadboard, ChainLayout layout, OutputFile file)
    {
        _breadboard = breadboard;
        _file = file;
        if (breadboard.Cat4016 is { } chain)
        {
            ChainLayout grid = layout.Rows > 1 ? layout : new ChainLayout((chain.LedCount + StripColumns - 1) / StripColumns, StripColumns);
            AddDots("CAT4016", "#ff453a", grid, chain.LedCount, led => Eye.See(chain, led));
        }

        foreach (Cat9532Emulator chip in breadboard.Cat9532s)
        {
            AddDots($"CAT9532 0x{chip.Address:X2}", "#32d74b", new ChainLayout(1, Cat9532Emulator.LedCount), Cat9532Emulator.LedCount, led => Eye.See(chip, led));
        }

        if (breadboard.Cat4106 is { } backlight)
        {
            AddBar("CAT4106", "#cfe6ff", () => Eye.See(backlight.Brightness));
        }

        if (breadboard.Cat32 is { } small)
        {
            AddBar("CAT32", "#ffe9b3", () => Eye.See(small.Brightness));
        }
    }

    private long FrameNow => _breadboard.Machine.NowNs / FrameNs;

    private static long FrameLimit => LimitSeconds * 1_000_000_000L / FrameNs;

    /// <summary>Shows a console line under the LEDs until the next one.</summary>
    public void Caption(string line)
    {
        string text = string.Concat(line.Trim().Take(CaptionLength).Select(character => XmlConvert.IsXmlChar(character) ? character : '?'));
        if (text.Length > 0 && text[0] != '#' && FrameNow < FrameLimit)
        {
            _captions.Add(((int)FrameNow, $"> {text}"));
        }
    }

    public void Sample()
    {
        if (FrameNow < _frames || FrameNow >= FrameLimit)
        {
            return;
        }

        int frame = (int)FrameNow;
        int lit = _lamps.Count(lamp => lamp.Sample(frame));
        _liveliest = lit > _liveliest.Lit ? (frame, lit) : _liveliest;
        _frames = frame + 1;
    }

    /// <summary>Writes the picture.</summary>
    /// <returns>A note if the run was too long for it.</returns>
    public string? Finish()
    {
        Sample();
        _lamps.ForEach(lamp => Animate(lamp.Shape, lamp.Changes));
        for (int i = 0; i < _captions.Count; i++)
        {
            (int from, string text) = _captions[i];
            int until = i + 1 < _captions.Count ? _captions[i + 1].Frame : _frames;
            if (until > from)
            {
                XElement caption = Text(_top + Pitch, text, new XAttribute("fill", "#e6edf3"));
                Animate(caption, [(0, 0), (from, 1), (until, 0)]);
                _shapes.Add(caption);
            }
        }

        int width = _right + Margin;
        int height = _top + Margin + (_captions.Count > 0 ? Pitch : 0);
        XElement picture = Element(
            "svg",
            ("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}"), ("font-family", "monospace"), ("font-size", 12), ("fill", "#9198a1"));
        picture.Add(new XElement(Svg + "title", "The LEDs of a simulated LedController"), Element("rect", ("width", width), ("height", height), ("rx", 8), ("fill", "#14171c")), _shapes);
        _file.WriteLine(picture.ToString());
        return FrameNow >= FrameLimit ? $"the recording holds the first {LimitSeconds} s" : null;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement Text(int y, string text, XAttribute? style = null) => new(Svg + "text", new XAttribute("x", Margin), new XAttribute("y", y), style, text);

    private static string Number(double value) => value.ToString("0.#####", CultureInfo.InvariantCulture);

    private void Animate(XElement shape, List<(int Frame, double Level)> changes)
    {
        shape.SetAttributeValue("opacity", Number(changes.LastOrDefault(change => change.Frame <= _liveliest.Frame).Level));
        if (changes.Count > 1)
        {
            shape.Add(Element(
                "animate",
                ("attributeName", "opacity"),
                ("calcMode", "discrete"),
                ("repeatCount", "indefinite"),
                ("dur", $"{Number(_frames * FrameNs / 1e9)}s"),
                ("keyTimes", string.Join(';', changes.Select(change => Number((double)change.Frame / _frames)))),
                ("values", string.Join(';', changes.Select(change => Number(change.Level))))));
        }
    }

    private void AddDots(string label, string colour, ChainLayout grid, int count, Func<int, double> see)
    {
        for (int place = 0; place < count; place++)
        {
            (int row, int column) = Math.DivRem(place, grid.Columns);
            int led = grid.LedAt(row, column);
            AddLamp(Element("circle", ("cx", Left + (column * Pitch) + (Pitch / 2)), ("cy", _top + (row * Pitch) + (Pitch / 2)), ("r", 7)), colour, () => see(led));
        }

        _right = Math.Max(_right, Left + (Math.Min(count, grid.Columns) * Pitch));
        EndSection(label, grid.Rows);
    }

    private void AddBar(string label, string colour, Func<double> see)
    {
        AddLamp(Element("rect", ("x", Left + 2), ("y", _top), ("width", _right - Left - 4), ("height", Pitch), ("rx", 4)), colour, see);
        EndSection(label, 1);
    }

    private void AddLamp(XElement shape, string colour, Func<double> see)
    {
        XElement unlit = new(shape);
        unlit.SetAttributeValue("fill", "#262b33");
        shape.SetAttributeValue("fill", colour);
        _shapes.AddRange([unlit, shape]);
        _lamps.Add(new Lamp(shape, see));
    }

    private void EndSection(string label, int rows)
    {
        _shapes.Add(Text(_top + 13, label));
        _top += (rows * Pitch) + 10;
    }

    private sealed record Lamp(XElement Shape, Func<double> See)
    {
        public List<(int Frame, double Level)> Changes { get; } = [];

        /// <summary>Notes the level in steps of 5%, and tells whether it is lit.</summary>
        public bool Sample(int frame)
        {
            double level = Math.Ceiling(See() * 20) / 20;
            if (Changes.Count == 0 || Changes[^1].Level != level)
            {
                Changes.Add((Changes.Count == 0 ? 0 : frame, level));
            }

            return level > 0;
        }
    }
}
