using LedController.Drivers;

namespace LedController.Core
{
    /// <summary>One setting's name, range and default. Rows are made when asked for: kept, they would take 5 KB of heap.</summary>
    public sealed class KeyInfo
    {
        public const int Count = (int)Key.StreamTimeout + 1;

        /// <summary>The value of a pin that is not wired, or of a number that is off or automatic.</summary>
        public const int None = -1;

        private KeyInfo(string name, KeyKind kind, int initial, string words, int min = 0, int max = 0, string unit = "", string why = "")
        {
            Name = name;
            Kind = kind;
            Default = initial;
            Words = words;
            Min = min;
            Max = max;
            Unit = unit;
            Why = why;
        }

        public static string Names
        {
            get
            {
                string names = string.Empty;
                for (int i = 0; i < Count; i++)
                {
                    names = Choices.Add(names, Of((Key)i).Name);
                }

                return names;
            }
        }

        public string Name { get; }

        public KeyKind Kind { get; }

        /// <summary>Gets the value on an ESP32-DevKitC, which holds wherever a board file is silent.</summary>
        public int Default { get; }

        /// <summary>Gets the choices, or the word for <see cref="None"/> if that is allowed.</summary>
        public string Words { get; }

        public int Min { get; }

        public int Max { get; }

        public string Unit { get; }

        /// <summary>Gets the reason for the range, as the end of an error.</summary>
        public string Why { get; }

        public bool IsPin => Kind == KeyKind.OutputPin || Kind == KeyKind.InputPin;

        public static KeyInfo Of(Key key) => key switch
        {
            Key.BoardChip => Choice("board.chip", "esp32|esp32-psram|esp32s3|esp32s3-octal|esp32c3"),
            Key.BoardTarget => new("board.target", KeyKind.Word, 0, "ESP32_REV0"),
            Key.ConsoleTx => Output("console.tx", 33),
            Key.ConsoleRx => Input("console.rx", 4),
            Key.ConsoleBaud => Number("console.baud", 115_200, 9600, 921_600),
            Key.ConsoleUsb => Choice("console.usb", "off|on"),
            Key.Cat4016Clk => Output("cat4016.clk", 18, "none"),
            Key.Cat4016Sin => Output("cat4016.sin", 23, "none"),
            Key.Cat4016Latch => Output("cat4016.latch", 19, "none"),
            Key.Cat4016Blank => Output("cat4016.blank", 25, "none"),
            Key.Cat4016Miso => Input("cat4016.miso", 34, "none"),
            Key.Cat4016Chips => Number("cat4016.chips", 4, 0, Cat4016.MaxChips),
            Key.Cat4016Clock => Number("cat4016.clock", Cat4016.DefaultClockHz, Cat4016.MinClockHz, Cat4016.MaxClockHz, "Hz"),
            Key.Cat4016Frequency => Number("cat4016.frequency", 4000, 500, Cat4016.MaxFrequencyHz, "Hz"),
            Key.Cat4016Rset => Number("cat4016.rset", 3000, (int)Cat4016Design.MinRsetOhms, (int)Cat4016Design.MaxRsetOhms, "ohm", ", for 2 to 100 mA"),
            Key.Cat9532Sda => Output("cat9532.sda", 21, "none"),
            Key.Cat9532Scl => Output("cat9532.scl", 22, "none"),
            Key.Cat9532Reset => Output("cat9532.reset", 13, "none"),
            Key.Cat9532Addresses => new("cat9532.addresses", KeyKind.Addresses, 1, "none"),
            Key.Cat9532Io => new("cat9532.io", KeyKind.LedList, 0, "none"),
            Key.Cat9532Current => Number("cat9532.current", 0, 0, 25, "mA"),
            Key.Cat4106Enable => Output("cat4106.enable", 26, "none"),
            Key.Cat4106Fault => Input("cat4106.fault", 32, "none"),
            Key.Cat4106Frequency => Number(
                "cat4106.frequency", 1000, Cat4106.MinFrequencyHz, Cat4106.MaxFrequencyHz, "Hz", "; a low time over 2 ms can shut the chip down"),
            Key.Cat4106MinPulse => Number("cat4106.minpulse", Cat4106.DefaultPulseNanoseconds, Cat4106.ShortestPulseNanoseconds, Cat4106.WakePulseNanoseconds, "ns"),
            Key.Cat4106Rset => Number("cat4106.rset", 6190, (int)Cat4106Design.MinRsetOhms, (int)Cat4106Design.MaxRsetOhms, "ohm", ", for 10 to 175 mA"),
            Key.Cat4106Strings => Number("cat4106.strings", 4, 1, 4),
            Key.Cat32Shdn => Output("cat32.shdn", 27, "none"),
            Key.Cat32Control => Output("cat32.control", None, "none"),
            Key.Cat32Dimming => Choice("cat32.dimming", "shdn|rset|dc|logic"),
            Key.Cat32Minimum => new("cat32.minimum", KeyKind.Level, 2500, string.Empty, 100, 9900),
            Key.Cat32Frequency => Number("cat32.frequency", 20_000, Cat32.MinFrequencyHz, Cat32.MaxFrequencyHz, "Hz"),
            Key.Cat32Rset => Number("cat32.rset", 1130, (int)Cat32Design.MinRsetOhms, (int)Cat32Design.MaxRsetOhms, "ohm", ", for 5 to 40 mA"),
            Key.FrameRate => Number("frame.rate", 50, 10, 100, "Hz"),
            Key.MatrixRows => Number("matrix.rows", 8, 1, 64),
            Key.MatrixColumns => new("matrix.columns", KeyKind.Number, None, "auto", 1, Channels.ChainEnd),
            Key.MatrixOrder => Choice("matrix.order", "rows|columns"),
            Key.MatrixSerpentine => Choice("matrix.serpentine", "off|on"),
            Key.MatrixFlip => Choice("matrix.flip", "none|x|y|xy"),
            Key.PowerBudget => new("power.budget", KeyKind.Number, None, "off", 1, 500_000, "mA"),
            Key.StreamProtocol => Choice("stream.protocol", "off|tpm2|renard"),
            _ => new("stream.timeout", KeyKind.Time, 2500, string.Empty, 250, 60_000),
        };

        /// <summary>Returns whether a change waits for the next start, because the hardware is opened with it.</summary>
        public static bool IsWiring(Key key) =>
            key < Key.FrameRate && key is not (Key.Cat4016Rset or Key.Cat9532Io or Key.Cat9532Current
                or Key.Cat4106MinPulse or Key.Cat4106Rset or Key.Cat4106Strings or Key.Cat32Rset);

        /// <summary>Finds a setting by its name, or fails the request.</summary>
        public static Key Find(Request request, string name)
        {
            for (int i = 0; i < Count; i++)
            {
                if (Of((Key)i).Name == name)
                {
                    return (Key)i;
                }
            }

            request.Fail(Request.Show(name) + " is not a setting" + Choices.Suggest(Names, name, request.Pacer) + "; config alone lists them");
            return Key.FrameRate;
        }

        /// <summary>Says what the setting takes.</summary>
        public string Describe() => Kind switch
        {
            KeyKind.Choice => Choices.Spell(Words),
            KeyKind.Word => "a nanoff target such as " + Words,
            KeyKind.Level => Format.Percent(Min) + " to " + Format.Percent(Max),
            KeyKind.Time => Format.Time(Min) + " to " + Format.Time(Max),
            _ => (Kind == KeyKind.Number ? Min + " to " + Max + (Unit.Length > 0 ? " " + Unit : Unit)
                : Kind == KeyKind.Addresses ? "a list from 0x60 to 0x67"
                : Kind == KeyKind.LedList ? "a list such as 0-3,8"
                : "a GPIO number") + (Words.Length > 0 ? " or " + Words : Words),
        };

        private static KeyInfo Choice(string name, string choices) => new(name, KeyKind.Choice, 0, choices);

        private static KeyInfo Output(string name, int pin, string none = "") => new(name, KeyKind.OutputPin, pin, none, 0, 48);

        private static KeyInfo Input(string name, int pin, string none = "") => new(name, KeyKind.InputPin, pin, none, 0, 48);

        private static KeyInfo Number(string name, int initial, int min, int max, string unit = "", string why = "") =>
            new(name, KeyKind.Number, initial, string.Empty, min, max, unit, why);
    }
}
