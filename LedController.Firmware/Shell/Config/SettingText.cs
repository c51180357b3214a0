using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Reads and writes the settings' values as they are typed.</summary>
    public static class SettingText
    {
        private const string SegmentLetters = "abcdefgp";
        private const int LongestTarget = 40;
        private const int LargestSide = 64;
        private const int MostDigits = 9;

        /// <summary>Returns the value of the setting with this name.</summary>
        public static string Text(this Settings settings, string name)
        {
            Key key = SettingTable.Find(name, new NoPacer());
            return key != Key.Count ? settings.Text(key) : throw new System.ArgumentException("There is no setting " + name);
        }

        public static string Text(this Settings settings, Key key)
        {
            Setting row = SettingTable.Row(key);
            if (row.Kind == SettingKind.Word)
            {
                return settings.BoardTarget;
            }

            if (row.Kind == SettingKind.LedList)
            {
                return settings.IoPins.Count == 0 ? row.Words! : TargetText.WriteList(settings.IoPins, Channels.Cat9532);
            }

            string text = Write(row, settings[key]);
            for (int i = 1; i < settings.CountOf(key); i++)
            {
                text += "," + Write(row, settings.At(key, i));
            }

            return text;
        }

        /// <summary>Returns the command that gives a setting its present value.</summary>
        public static string Command(this Settings settings, Key key) => "config " + SettingTable.Row(key).Name + " " + settings.Text(key);

        /// <summary>Takes <c>KEY VALUE</c> or <c>KEY=VALUE</c>, and leaves the value, which may be empty, as the present word.</summary>
        public static Key ReadKey(Request request)
        {
            request.TakeRest();
            byte[] text = request.Text;
            int start = request.Start;
            int end = start;
            for (int limit = request.End; end < limit && text[end] != ' ' && text[end] != '=';)
            {
                end++;
            }

            request.Start = end < request.End ? end + 1 : end;
            string name = Utf8.Decode(text, start, end);
            Key key = SettingTable.Find(name, request.Pacer);
            if (key == Key.Count)
            {
                request.Fail(Format.Quote(name) + " is not a setting" + SettingTable.Suggest(name, request.Pacer) + "; config alone lists them");
            }

            return key == Key.Count ? Key.FrameRate : key;
        }

        /// <summary>Reads the present word as a value. If the request fails, the settings are fit only to be thrown away.</summary>
        public static void Parse(this Settings settings, Request request, Key key)
        {
            Setting row = SettingTable.Row(key);
            if ((row.IsPin || row.Kind == SettingKind.Number) && TryReadDigits(request, row, out int number))
            {
                settings[key] = number;
            }
            else if (row.Kind == SettingKind.Word)
            {
                settings.BoardTarget = ReadTarget(request, row);
            }
            else if (row.Kind == SettingKind.LedList)
            {
                settings.IoPins = ReadIoPins(request, row);
            }
            else if (row.Kind == SettingKind.Addresses && !IsNone(request, row))
            {
                ParseAddresses(settings, request, key);
            }
            else if (row.Has(Traits.PerChip) && IsList(request, row))
            {
                ParseList(settings, request, key, row);
            }
            else
            {
                settings[key] = Read(request, row);
            }
        }

        private static string Write(Setting row, int value) => row.Kind switch
        {
            _ when value == Settings.None => row.Words!,
            SettingKind.Choice => Choices.Split(row.Words!)[value],
            SettingKind.Level => Format.Percent(value),
            SettingKind.Time => Format.Time(value),
            SettingKind.Addresses => Format.Byte(value),
            SettingKind.Size => (value >> 16) + "x" + (value & 0xFFFF),
            SettingKind.Segments => WriteSegments(value),
            _ => value.ToString(),
        };

        private static string WriteSegments(int value)
        {
            char[] letters = new char[8];
            for (int output = 0; output < letters.Length; output++)
            {
                letters[output] = SegmentLetters[(value >> (3 * output)) & 7];
            }

            return new string(letters);
        }

        // Most values are only digits, and a start reads many of them.
        private static bool TryReadDigits(Request request, Setting row, out int number)
        {
            byte[] text = request.Text;
            int i = request.Start;
            number = 0;
            for (int digit; i < request.End && (uint)(digit = text[i] - '0') <= 9; i++)
            {
                number = (number * 10) + digit;
            }

            return i == request.End && i > request.Start && i - request.Start <= MostDigits && number >= row.Min && number <= row.Max;
        }

        private static bool IsNone(Request request, Setting row) =>
            request.Start < request.End && request.Text[request.Start] > '9' && row.Words != null && (request.Is(row.Words) || request.Is("none") || request.Is("off"));

        // A comma may be a decimal one, so a value that reads as one number stays that.
        private static bool IsList(Request request, Setting row)
        {
            if (request.Find(',') < 0)
            {
                return false;
            }

            Request trial = new(request.Text, 0, 0, request.Pacer) { Text = request.Text, Start = request.Start, End = request.End };
            Read(trial, row);
            if (row.IsPin || trial.Ok)
            {
                return row.IsPin;
            }

            trial = new Request(request.Text, 0, 0, request.Pacer) { Text = request.Text, Start = request.Start, End = request.Find(',') };
            Read(trial, row);
            return trial.Ok;
        }

        private static void ParseList(Settings settings, Request request, Key key, Setting row)
        {
            int end = request.End;
            for (int count = 0; request.Start <= end && request.Ok; count++)
            {
                request.End = end;
                int comma = request.Find(',');
                request.End = comma < 0 ? end : comma;
                int value = Read(request, row);
                if (count == Channels.MaxBacklights)
                {
                    request.Fail(row.Name + " takes a value for each of " + Channels.MaxBacklights + " chips at most");
                }
                else if (value == Settings.None && row.Part == key)
                {
                    request.Fail(row.Name + " needs a pin for each chip in its list; leave out a chip that is not there");
                }

                Put(settings, key, count, value);
                request.Start = request.End + 1;
            }
        }

        private static void Put(Settings settings, Key key, int index, int value)
        {
            if (index == 0)
            {
                settings[key] = value;
            }
            else
            {
                settings.Append(key, value);
            }
        }

        private static int Read(Request request, Setting row)
        {
            if (row.Kind == SettingKind.Choice)
            {
                return request.AsChoice(row.Words!);
            }

            if (IsNone(request, row))
            {
                return Settings.None;
            }

            return row.Kind switch
            {
                SettingKind.Level => ReadLevel(request, row),
                SettingKind.Time => request.AsMilliseconds(row.Min, row.Max),
                SettingKind.Size => ReadSize(request, row),
                SettingKind.Segments => ReadSegments(request),
                _ => ReadNumber(request, row),
            };
        }

        private static int ReadNumber(Request request, Setting row)
        {
            if (row.IsPin && request.End - request.Start >= 4 && request.Matches("gpio", request.Start, request.Start + 4))
            {
                request.Start += request.Start + 4 < request.End && request.Text[request.Start + 4] == ' ' ? 5 : 4;
            }

            return request.AsNumber(row.Min, row.Max, row.Unit, row.Words == null ? row.Why : " or " + row.Words);
        }

        private static int ReadLevel(Request request, Setting row)
        {
            int level = request.AsLevel();
            if (level < row.Min || level > row.Max)
            {
                request.Fail(request.Shown + " is out of range; use " + row.Describe());
            }

            return level;
        }

        private static int ReadSize(Request request, Setting row)
        {
            string[] sides = request.Present().Split('x', '*');
            if (sides.Length == 2 && int.TryParse(sides[0].Trim(), out int width) && int.TryParse(sides[1].Trim(), out int height)
                && width >= 1 && width <= Channels.ChainEnd && height >= 1 && height <= LargestSide)
            {
                return (width << 16) | height;
            }

            request.Fail(request.Shown + " is not a size; use " + row.Describe() + ", with up to " + LargestSide + " rows");
            return Settings.None;
        }

        private static int ReadSegments(Request request)
        {
            int value = 0;
            int seen = 0;
            int count = 0;
            for (int i = request.Start; i < request.End; i++)
            {
                char letter = request.Text[i] == '.' ? 'p' : (char)request.Text[i];
                int segment = SegmentLetters.IndexOf(letter);
                if (letter != ' ' && letter != ',')
                {
                    seen |= segment < 0 ? -1 : 1 << segment;
                    value |= (segment & 7) << (3 * (count++ & 7));
                }
            }

            if (seen != 0xFF || count != 8)
            {
                request.Fail(request.Shown + " is not an order of segments; use each of the letters " + SegmentLetters + " once, with p for the point");
            }

            return value;
        }

        private static string ReadTarget(Request request, Setting row)
        {
            string word = request.Present();
            if (word.Length > LongestTarget || word.Trim("abcdefghijklmnopqrstuvwxyz0123456789_".ToCharArray()).Length > 0)
            {
                request.Fail(request.Shown + " is not " + row.Describe());
            }

            return word.ToUpper();
        }

        private static LedSet ReadIoPins(Request request, Setting row) =>
            IsNone(request, row) ? LedSet.Empty : LedList.Parse(request, request.Start, request.End, Channels.Cat9532, Channels.Cat9532End - Channels.Cat9532).InRisingOrder();

        private static void ParseAddresses(Settings settings, Request request, Key key)
        {
            int end = request.End;
            int seen = 0;
            int count = 0;
            int previous = -1;
            for (bool isRangeEnd = false; request.Start <= end && request.Ok; request.Start = request.End + 1)
            {
                byte[] text = request.Text;
                for (request.End = request.Start; request.End < end && text[request.End] != ',' && text[request.End] != ' ' && text[request.End] != '-';)
                {
                    request.End++;
                }

                int last = request.AsByte(Cat9532.DefaultI2cAddress, Cat9532.MaxI2cAddress);
                for (bool isDone = isRangeEnd && previous == last; !isDone; isDone = previous == last)
                {
                    previous = isRangeEnd ? previous + (last > previous ? 1 : -1) : last;
                    if (((seen >> (previous & 7)) & 1) != 0)
                    {
                        request.Fail(Format.Quote(isRangeEnd ? Format.Byte(previous) : request.Present()) + " is listed twice; each chip needs its own address from 0x60 to 0x67");
                    }

                    seen |= 1 << (previous & 7);
                    Put(settings, key, count++, previous);
                }

                isRangeEnd = request.End < end && text[request.End] == '-';
            }
        }
    }
}
