using LedController.Drivers;

namespace LedController.Core
{
    /// <summary>Reads the values that commands share. On an error each fails the request and returns a value in range.</summary>
    public static class Values
    {
        public const int MaxTimeMs = 24 * 60 * 60 * 1000;
        public const int MaxNameLength = 16;

        private const int MaxStepMs = 60 * 60 * 1000;

        /// <summary>Reads a level as ten-thousandths of the duty. A level above zero never rounds to zero.</summary>
        public static int ToLevel(this Request request, string word)
        {
            if (word == "on" || word == "off")
            {
                return word == "on" ? Level.Max : 0;
            }

            Quantity? number = Quantity.Parse(word);
            if (number != null && number.Unit == "%" && number.Millionths <= 100_000_000)
            {
                int level = (int)((number.Millionths + 5000) / 10_000);
                return level == 0 && number.Millionths > 0 ? 1 : level;
            }

            bool bare = number != null && number.Unit.Length == 0;
            request.Fail(Request.Show(word) + (bare ? " needs a unit" : " is not a level" + Choices.Suggest("on|off", word, request.Pacer))
                + "; use on, off or 0% to 100%");
            return 0;
        }

        public static int ToMilliseconds(this Request request, string word, int minMs, int maxMs = MaxTimeMs)
        {
            Quantity? number = Quantity.Parse(word);
            int unitMs = number?.Unit switch
            {
                "ms" => 1,
                "s" => 1000,
                "min" => 60_000,
                "h" => 3_600_000,
                _ => 0,
            };
            string problem;
            if (number == null || unitMs == 0)
            {
                problem = number != null && number.Unit.Length == 0 ? " needs a unit, as in 250ms or 1.5s" : " is not a time such as 250ms or 1.5s";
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

            request.Fail(Request.Show(word) + problem + "; use " + Format.Time(minMs) + " to " + Format.Time(maxMs));
            return maxMs;
        }

        /// <summary>Reads the time of one step or frame. What is entered must also pass when it is played.</summary>
        public static int ToStepMilliseconds(this Request request, string word) => request.ToMilliseconds(word, 1, MaxStepMs);

        /// <summary>Reads a whole number. With a <paramref name="unit"/>, that unit or a multiple of it may follow.</summary>
        public static int ToNumber(this Request request, string word, int min, int max, string unit = "", string why = "")
        {
            Quantity? number = Quantity.Parse(word);
            int scale = number == null ? 0 : Scale(number.Unit, unit.ToLower());
            if (number != null && scale > 0 && number.Millionths / 1_000_000 <= max / scale && !(scale == 1 && number.MayBeThousands))
            {
                long millionths = number.Millionths * scale;
                long value = millionths / 1_000_000;
                if (millionths % 1_000_000 == 0 && value >= min && value <= max)
                {
                    return (int)value;
                }
            }

            request.Fail(Request.Show(word) + " is not a whole number from " + min + " to " + max + (unit.Length > 0 ? " " + unit : unit) + why);
            return min;
        }

        /// <summary>Reads a hexadecimal number of at most two digits, with or without 0x.</summary>
        public static int ToByte(this Request request, string word, int min, int max)
        {
            string digits = word.IndexOf("0x") == 0 ? word.Substring(2) : word;
            int value = digits.Length == 1 || digits.Length == 2 ? 0 : -1;
            for (int i = 0; i < digits.Length && value >= 0; i++)
            {
                int digit = "0123456789abcdef".IndexOf(digits[i]);
                value = digit < 0 ? -1 : (value * 16) + digit;
            }

            if (value >= min && value <= max)
            {
                return value;
            }

            request.Fail(Request.Show(word) + " is not a hexadecimal number from " + Format.Byte(min) + " to " + Format.Byte(max));
            return min;
        }

        public static bool ToSwitch(this Request request, string word) => request.Choice(word, "off|on") == 1;

        /// <summary>Checks a name that the user gives to something new.</summary>
        public static string ToName(this Request request, string word, string taken)
        {
            if (word.Length > MaxNameLength || word[0] < 'a' || word[word.Length - 1] == '-' || word[0] > 'z'
                || word.Trim("abcdefghijklmnopqrstuvwxyz0123456789_-".ToCharArray()).Length > 0)
            {
                request.Fail(Request.Show(word) + " is not a name; use a letter, then letters, digits, _ or an inner -, " + MaxNameLength + " at most");
            }
            else if (Choices.Contains(taken, word))
            {
                request.Fail(Request.Show(word) + " already has a meaning here; use another name");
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

            return unit switch
            {
                "hz" => typed == "khz" ? 1000 : typed == "mhz" ? 1_000_000 : 0,
                "ohm" => typed == "k" || typed == "kohm" ? 1000 : 0,
                "ns" => typed == "us" ? 1000 : 0,
                "ma" => typed == "a" ? 1000 : 0,
                _ => 0,
            };
        }
    }
}
