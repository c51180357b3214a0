using LedController.Drivers;
using LedController.Engine;
using LedController.Shows;

namespace LedController.Grammar
{
    /// <summary>Every setting's name, meaning, range and default. Rows are made when asked for: kept, they would take 9 KB of heap.</summary>
    public static class SettingTable
    {
        public const int HighestPin = 48;

        private const Traits Wiring = Traits.Wiring;
        private const Traits PerChip = Traits.PerChip;
        private const Traits SparePin = Traits.Optional | Traits.Removes;
        private const Key Always = Key.Count;
        private const int None = Settings.None;
        private const int RowsBetweenFrames = 4;
        private const int SegmentsInOrder = 0b111_110_101_100_011_010_001_000;

        // The rows, while a start needs each of them many times.
        private static Setting[]? s_kept;

        /// <summary>Returns the names that hold some text, as a list of <see cref="Choices"/>. A bar in the text stands for a name's start or end.</summary>
        public static string NamesWith(string text, IPacer pacer)
        {
            string names = string.Empty;
            for (Key key = 0; key < Key.Count; key++)
            {
                string name = Row(key).Name;
                names = ("|" + name + "|").IndexOf(text) >= 0 ? Choices.Add(names, name) : names;
                pacer.KeepUp();
            }

            return names;
        }

        /// <summary>Does what <see cref="Choices.Suggest"/> does, without holding every name at once.</summary>
        public static string Suggest(string word, IPacer pacer)
        {
            string near = string.Empty;
            for (Key key = 0; key < Key.Count; key++)
            {
                string name = Row(key).Name;
                near = Choices.IsNear(name, word) ? Choices.Add(near, name) : near;
                pacer.KeepUp();
            }

            return Choices.Suggest(near, word, pacer);
        }

        public static Setting Row(Key key) => s_kept is Setting[] rows ? rows[(int)key] : Make(key);

        /// <summary>Returns every row. Only the start has the heap for this, so a command asks for one row at a time.</summary>
        public static Setting[] Rows()
        {
            Setting[]? rows = s_kept;
            if (rows != null)
            {
                return rows;
            }

            rows = new Setting[(int)Key.Count];
            for (int i = 0; i < rows.Length; i++)
            {
                rows[i] = Make((Key)i);
            }

            return rows;
        }

        /// <summary>Keeps the rows in the heap, or lets them go.</summary>
        public static void Keep(bool keep) => s_kept = keep ? Rows() : null;

        public static Settings Defaults()
        {
            Setting[] rows = Rows();
            Settings settings = new(rows[(int)Key.BoardTarget].Words!);
            for (int i = 0; i < rows.Length; i++)
            {
                if (rows[i].Default != 0)
                {
                    settings[(Key)i] = rows[i].Default;
                }
            }

            return settings;
        }

        /// <summary>Returns the setting with this name, or <see cref="Key.Count"/>.</summary>
        public static Key Find(string name, IPacer pacer)
        {
            string start = name + ":";
            Key key = 0;
            for (; key < Key.Count && Row(key).Text.IndexOf(start) != 0; key++)
            {
                if ((int)key % RowsBetweenFrames == 0)
                {
                    pacer.KeepUp();
                }
            }

            return key;
        }

        /// <summary>Finds a name with its colon, looking outward from another key, since a file's lines follow the table more or less.</summary>
        public static Key FindNear(string start, Key near)
        {
            Setting[]? rows = s_kept;
            for (int i = (int)near, step = 1; step <= 2 * (int)Key.Count; i += (step & 1) == 0 ? -step : step, step++)
            {
                if ((uint)i < (uint)Key.Count && (rows == null ? Make((Key)i) : rows[i]).Text.IndexOf(start) == 0)
                {
                    return (Key)i;
                }
            }

            return Key.Count;
        }

        private static Setting Make(Key key) => key switch
        {
            Key.BoardChip => Choice("board.chip: which ESP32 it is, and so which pins exist", Wiring | Traits.BoardOnly, "esp32|esp32-psram|esp32s3|esp32s3-octal|esp32c3"),
            Key.BoardTarget => Other("board.target: the nanoFramework runtime to flash", SettingKind.Word, Wiring | Traits.BoardOnly, 0, "ESP32_REV0"),
            Key.ConsoleTx => Output("console.tx: the pin to the adapter's RXD", Traits.Console, 33, Always),
            Key.ConsoleRx => Input("console.rx: the pin from the adapter's TXD", Traits.Console, 4, Always),
            Key.ConsoleBaud => Number("console.baud: the console's rate, and that of a stream on the same port", Wiring | Traits.Console, 115_200, 9600, 2_000_000),
            Key.ConsoleUsb => Choice("console.usb: puts the console on the board's own UART socket, 3s after start", Wiring | Traits.Console, "off|on"),
            Key.Cat4016Clk => Output("cat4016.clk: the pin to CLK", Traits.None, 18, Key.Cat4016Chips),
            Key.Cat4016Sin => Output("cat4016.sin: the pin to the first chip's SIN", Traits.None, 23, Key.Cat4016Chips),
            Key.Cat4016Latch => Output("cat4016.latch: the pin to LATCH", Traits.None, 19, Key.Cat4016Chips),
            Key.Cat4016Blank => Output("cat4016.blank: the pin to BLANK, without which the chain cannot be dimmed", SparePin, 25, Key.Cat4016Chips),
            Key.Cat4016Miso => Input("cat4016.miso: a free pin that is not wired, but that SPI needs", Traits.None, 34, Key.Cat4016Chips),
            Key.Cat4016Chips => Number("cat4016.chips: the chips in the chain, 16 LEDs each; 0 if there is no chain", Wiring | Traits.Removes, 4, 0, Cat4016.MaxChips),
            Key.Cat4016Clock => Number("cat4016.clock: the SPI clock; above 20 MHz it runs at 20 MHz", Wiring, Cat4016.DefaultClockHz, Cat4016.MinClockHz, Cat4016.MaxClockHz, "Hz"),
            Key.Cat4016Frequency => Number("cat4016.frequency: the PWM rate on BLANK", Wiring, 4000, 500, Cat4016.MaxFrequencyHz, "Hz"),
            Key.Cat4016Rset => Number("cat4016.rset: the resistor on RSET, for the power estimate", Traits.None, 3000, (int)Cat4016Design.MinRsetOhms, (int)Cat4016Design.MaxRsetOhms, "ohm", ", for 2 to 100 mA"),
            Key.Cat9532Sda => Output("cat9532.sda: the pin to SDA", Traits.None, 21, Key.Cat9532Addresses),
            Key.Cat9532Scl => Output("cat9532.scl: the pin to SCL", Traits.None, 22, Key.Cat9532Addresses),
            Key.Cat9532Reset => Output("cat9532.reset: the pin to every chip's RESET", SparePin, 13, Key.Cat9532Addresses),
            Key.Cat9532Addresses => Other("cat9532.addresses: the chips on the bus, in the order of their LED numbers", SettingKind.Addresses, Wiring | Traits.Removes, Cat9532.DefaultI2cAddress, "none"),
            Key.Cat9532Io => Other("cat9532.io: the pins that are not LEDs; gpio and button change it", SettingKind.LedList, Traits.None, 0, "none"),
            Key.Cat9532Current => Number("cat9532.current: one LED's current, for the power estimate", Traits.None, 0, 0, 25, "mA"),
            Key.Cat4106Enable => Output("cat4106.enable: the pin to EN/PWM, or a list for up to four chips", PerChip | Traits.Removes, 26, Key.Cat4106Enable),
            Key.Cat4106Fault => Input("cat4106.fault: the pin from FAULT", PerChip | SparePin | Traits.NeedsPullUp, 32, Key.Cat4106Enable),
            Key.Cat4106Frequency => Number("cat4106.frequency: the PWM rate on EN/PWM", Wiring | PerChip, 1000, Cat4106.MinFrequencyHz, Cat4106.MaxFrequencyHz, "Hz", "; a low time over 2 ms can shut the chip down"),
            Key.Cat4106MinPulse => Number("cat4106.minpulse: the shortest pulse, which sets the dimmest level", PerChip, Cat4106.DefaultPulseNanoseconds, Cat4106.ShortestPulseNanoseconds, Cat4106.WakePulseNanoseconds, "ns"),
            Key.Cat4106Rset => Number("cat4106.rset: the resistor on RSET, for the power estimate", PerChip, 6190, (int)Cat4106Design.MinRsetOhms, (int)Cat4106Design.MaxRsetOhms, "ohm", ", for 10 to 175 mA"),
            Key.Cat4106Strings => Number("cat4106.strings: the LED strings in use, for the power estimate", PerChip, 4, 1, 4),
            Key.Cat32Shdn => Output("cat32.shdn: the pin to SHDN, or a list for up to four chips", PerChip | Traits.Removes, 27, Key.Cat32Shdn),
            Key.Cat32Control => Output("cat32.control: the second pin of the rset, dc and logic circuits", PerChip, None, Key.Cat32Dimming),
            Key.Cat32Dimming => Choice("cat32.dimming: the circuit that dims it", Wiring | PerChip, "shdn|rset|dc|logic", Key.Cat32Shdn),
            Key.Cat32Minimum => new("cat32.minimum: the least current of the dc and logic circuits", SettingKind.Level, Wiring | PerChip, 2500, 100, 9900),
            Key.Cat32Frequency => Number("cat32.frequency: the PWM rate", Wiring | PerChip, 20_000, Cat32.MinFrequencyHz, Cat32.MaxFrequencyHz, "Hz"),
            Key.Cat32Rset => Number("cat32.rset: what sets the full current, for the power estimate", PerChip, 1130, (int)Cat32Design.MinRsetOhms, (int)Cat32Design.MaxRsetOhms, "ohm", ", for 5 to 40 mA"),
            Key.FrameRate => Number("frame.rate: how often animations are drawn; 100, 50, 25, 20 and 10 are even", Traits.None, 50, 10, 100, "Hz"),
            Key.MatrixRows => Number("matrix.rows: the height of the sign that text is shown on", Traits.None, 8, 1, 64),
            Key.MatrixColumns => new("matrix.columns: the sign's width; auto takes the whole chain", SettingKind.Number, Traits.None, None, 1, Channels.ChainEnd) { OwnWords = "auto" },
            Key.MatrixOrder => Choice("matrix.order: whether consecutive LEDs run along rows or down columns", Traits.None, "rows|columns"),
            Key.MatrixSerpentine => Choice("matrix.serpentine: whether every second row or column runs the other way", Traits.None, "off|on"),
            Key.MatrixFlip => Choice("matrix.flip: where the first LED is: top left for none, right for x, bottom for y", Traits.None, "none|x|y|xy"),
            Key.MatrixTile => Other("matrix.tile: the size of each of the sign's equal tiles; order, serpentine and flip then describe one", SettingKind.Size, Traits.None, None, "none"),
            Key.MatrixTilesOrder => Choice("matrix.tiles.order: whether the chain runs through the tiles along rows or down columns", Traits.None, "rows|columns"),
            Key.MatrixTilesSerpentine => Choice("matrix.tiles.serpentine: whether the chain runs back through every second line of tiles; turned ones are upside down", Traits.None, "off|on|turned"),
            Key.MatrixTilesFlip => Choice("matrix.tiles.flip: where the first tile is: top left for none, right for x, bottom for y", Traits.None, "none|x|y|xy"),
            Key.DigitsSegments => Other("digits.segments: the segment on each of a digit's eight outputs; p is the point", SettingKind.Segments, Traits.None, SegmentsInOrder, null),
            Key.PowerBudget => new("power.budget: the average current that the LEDs are dimmed to stay under", SettingKind.Number, Traits.None, None, 1, 500_000) { OwnWords = "off", Unit = "mA" },
            Key.StreamProtocol => Choice("stream.protocol: the format of frames from lighting software", Traits.None, "off|tpm2|renard|adalight"),
            Key.StreamTimeout => new("stream.timeout: the silence that ends a stream; with off its last frame stays", SettingKind.Time, Traits.None, 2500, 250, 60_000) { OwnWords = "off" },
            Key.StreamPixel => Choice("stream.pixel: whether TPM2 and Renard send one byte for each LED, or three", Traits.None, "mono|rgb"),
            Key.StreamStart => Number("stream.start: the sender's channel or pixel, from 1, that is this board's first", Traits.None, 1, 1, 65_535),
            Key.StreamRx => Input("stream.rx: a pin on which the stream has a UART of its own", SparePin, None, Key.StreamRx),
            _ => Number("stream.baud: the rate on stream.rx", Wiring, 115_200, 9600, 2_000_000),
        };

        private static Setting Choice(string text, Traits traits, string choices, Key part = Always) => new(text, SettingKind.Choice, traits, 0, 0, 0, part) { OwnWords = choices };

        private static Setting Other(string text, SettingKind kind, Traits traits, int initial, string? word) => new(text, kind, traits, initial, 0, 0) { OwnWords = word };

        private static Setting Number(string text, Traits traits, int initial, int min, int max, string? unit = null, string? why = null) =>
            new(text, SettingKind.Number, traits, initial, min, max) { Unit = unit, Why = why };

        private static Setting Output(string text, Traits traits, int pin, Key part) => new(text, SettingKind.OutputPin, traits | Wiring, pin, 0, HighestPin, part);

        private static Setting Input(string text, Traits traits, int pin, Key part) => new(text, SettingKind.InputPin, traits | Wiring, pin, 0, HighestPin, part);
    }
}
