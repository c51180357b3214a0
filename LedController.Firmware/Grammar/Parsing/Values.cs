using LedController.Drivers;
using LedController.Shows;

namespace LedController.Grammar
{
    /// <summary>Reads the values that commands share from a request's present word. On an error each fails the request and returns a value in range.</summary>
    public static class Values
    {
        public const int MaxTimeMs = 24 * 60 * 60 * 1000;
        public const int MaxStepMs = 60 * 60 * 1000;
        public const int MaxNameLength = 16;

        /// <summary>Takes the next word as a level.</summary>
        public static int ReadLevel(this Request request) => request.Next() || request.Missing("LEVEL") ? request.AsLevel() : 0;

        /// <summary>Takes the next word as a time.</summary>
        public static int ReadTime(this Request request, int minMs) => request.Next() || request.Missing("TIME") ? request.AsMilliseconds(minMs) : MaxTimeMs;

        /// <summary>Reads a level as ten-thousandths of the duty. A level above zero never rounds to zero.</summary>
        public static int AsLevel(this Request request)
        {
            byte[] text = request.Text;
            int start = request.Start;
            int length = request.End - start;
            if (length == 2 && text[start] == 'o' && text[start + 1] == 'n')
            {
                return Level.Max;
            }

            if (length == 3 && text[start] == 'o' && text[start + 1] == 'f' && text[start + 2] == 'f')
            {
                return 0;
            }

            // One or two digits and a percent sign, as most levels are, need no general parser.
            int tens = length == 3 ? text[start] - '0' : 0;
            if (length is 2 or 3 && text[start + length - 1] == '%' && (uint)tens <= 9 && (uint)(text[start + length - 2] - '0') <= 9)
            {
                return ((10 * tens) + text[start + length - 2] - '0') * (Level.Max / 100);
            }

            Quantity? number = Quantity.Parse(request);
            if (number != null && number.Millionths <= 100_000_000 && ((number.UnitStart == request.End - 1 && text[number.UnitStart] == '%') || number.Unit(request) == "%"))
            {
                int level = (int)((number.Millionths + 5000) / 10_000);
                return level == 0 && number.Millionths > 0 ? 1 : level;
            }

            bool isBare = number != null && number.UnitStart == request.End;
            string problem = isBare ? " needs a unit" : " is not a level" + Choices.Suggest("on|off", request.Present(), request.Pacer);
            request.Fail(request.Shown + problem + "; use on, off or 0% to 100%");
            return 0;
        }

        public static int AsMilliseconds(this Request request, int minMs, int maxMs = MaxTimeMs)
        {
            Quantity? number = Quantity.Parse(request);
            int unitMs = number == null ? 0 : MillisecondsIn(request, number);
            string problem;
            if (number == null || unitMs == 0)
            {
                problem = number != null && number.UnitStart == request.End ? " needs a unit, as in 250ms or 1.5s" : " is not a time such as 250ms or 1.5s";
            }
            else if (unitMs == 1 && number.MayBeThousands)
            {
                problem = " can be read in two ways, so write it without a separator";
            }
            else
            {
                long ms = number.Millionths / 1_000_000 > maxMs / unitMs ? long.MaxValue : ((number.Millionths * unitMs) + 500_000) / 1_000_000;
                if (ms >= minMs && ms <= maxMs)
                {
                    return (int)ms;
                }

                problem = " is out of range";
            }

            request.Fail(request.Shown + problem + "; use " + Format.Time(minMs) + " to " + Format.Time(maxMs));
            return maxMs;
        }

        /// <summary>Reads the time of one cycle, which may be given as a rate in hertz.</summary>
        public static int AsPeriod(this Request request, int minMs)
        {
            Quantity? rate = request.End > request.Start && request.Text[request.End - 1] == 'z' ? Quantity.Parse(request) : null;
            if (rate == null || rate.Unit(request) != "hz")
            {
                return request.AsMilliseconds(minMs);
            }

            long ms = rate.Millionths == 0 ? long.MaxValue : (1_000_000_000 + (rate.Millionths / 2)) / rate.Millionths;
            if (ms >= minMs && ms <= MaxTimeMs && !rate.MayBeThousands)
            {
                return (int)ms;
            }

            request.Fail(request.Shown + " is out of range; use up to " + (1000 / minMs) + "Hz, or " + Format.Time(minMs) + " to " + Format.Time(MaxTimeMs));
            return MaxTimeMs;
        }

        /// <summary>Reads the time of one step or frame. What is entered must also pass when it is played.</summary>
        public static int AsStep(this Request request) => request.AsMilliseconds(1, MaxStepMs);

        /// <summary>Reads a whole number. With a <paramref name="unit"/>, that unit or a multiple of it may follow.</summary>
        public static int AsNumber(this Request request, int min, int max, string? unit = null, string? why = null)
        {
            Quantity? number = Quantity.Parse(request);
            int scale = 0;
            if (number != null)
            {
                scale = number.UnitStart == request.End ? 1 : Scale(number.Unit(request), unit?.ToLower() ?? string.Empty);
            }

            if (number != null && scale > 0 && number.Millionths / 1_000_000 <= max / scale && !(scale == 1 && number.MayBeThousands))
            {
                long millionths = number.Millionths * scale;
                long value = millionths / 1_000_000;
                if (millionths % 1_000_000 == 0 && value >= min && value <= max)
                {
                    return (int)value;
                }
            }

            request.Fail(request.Shown + " is not a whole number from " + min + " to " + max + (unit == null ? string.Empty : " " + unit) + (why ?? string.Empty));
            return min;
        }

        /// <summary>Reads a hexadecimal number of at most two digits, with or without 0x.</summary>
        public static int AsByte(this Request request, int min, int max)
        {
            byte[] text = request.Text;
            int start = request.End - request.Start >= 2 && text[request.Start] == '0' && text[request.Start + 1] == 'x' ? request.Start + 2 : request.Start;
            int value = request.End - start is 1 or 2 ? 0 : -1;
            for (int i = start; i < request.End; i++)
            {
                value = (value << 4) | HexFrame.ValueOf(text[i]);
            }

            if (value >= min && value <= max && request.End - start <= 2)
            {
                return value;
            }

            request.Fail(request.Shown + " is not a hexadecimal number from " + Format.Byte(min) + " to " + Format.Byte(max));
            return min;
        }

        /// <summary>Reads a hexadecimal picture of some LEDs.</summary>
        public static ushort[] AsPicture(this Request request, int ledCount) => HexFrame.Parse(request, request.Text, request.Start, request.End, ledCount);

        /// <summary>Returns whether the present word looks like binary after 0b, which is hexadecimal too.</summary>
        public static bool LooksBinary(this Request request)
        {
            byte[] text = request.Text;
            int i = request.Start + 2;
            if (i >= request.End || text[i - 2] != '0' || text[i - 1] != 'b')
            {
                return false;
            }

            while (i < request.End && (text[i] == '0' || text[i] == '1' || text[i] == '_' || text[i] == ' '))
            {
                i++;
            }

            return i == request.End;
        }

        /// <summary>Checks a name that the user gives to something new.</summary>
        public static string CheckName(this Request request, string word, string taken)
        {
            bool startsWithLetter = word[0] >= 'a' && word[0] <= 'z';
            if (word.Length > MaxNameLength || !startsWithLetter || word[word.Length - 1] == '-' || word.Trim("abcdefghijklmnopqrstuvwxyz0123456789_-".ToCharArray()).Length > 0)
            {
                request.Fail(Format.Quote(word) + " is not a name; use a letter, then letters, digits, _ or an inner -, " + MaxNameLength + " at most");
            }
            else if (Choices.Contains(taken, word))
            {
                request.Fail(Format.Quote(word) + " already has a meaning here; use another name");
            }

            return word;
        }

        /// <summary>Returns what a typed unit multiplies by to give <paramref name="unit"/>, or 0 if it is another kind.</summary>
        public static int Scale(string typed, string unit)
        {
            if (typed.Length == 0 || typed == unit)
            {
                return 1;
            }

            return (typed + " " + unit) switch
            {
                "khz hz" or "k ohm" or "kohm ohm" or "us ns" or "a ma" => 1000,
                "mhz hz" => 1_000_000,
                _ => 0,
            };
        }

        private static int MillisecondsIn(Request request, Quantity number)
        {
            int length = request.End - number.UnitStart;
            if (length > 0 && request.Text[request.End - 1] == 's' && (length == 1 || (length == 2 && request.Text[number.UnitStart] == 'm')))
            {
                return length == 1 ? 1000 : 1;
            }

            return number.Unit(request) switch
            {
                "s" => 1000,
                "min" => 60_000,
                "h" => 3_600_000,
                _ => 0,
            };
        }
    }
}
