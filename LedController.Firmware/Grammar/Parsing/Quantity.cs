using LedController.Shows;

namespace LedController.Grammar
{
    /// <summary>A decimal number and its unit, as in <c>1.5s</c> or <c>12,5%</c>.</summary>
    public sealed class Quantity
    {
        /// <summary>The number times a million. It is 0 only if every digit is.</summary>
        public readonly long Millionths;

        /// <summary>Where the unit starts in the request's text.</summary>
        public readonly int UnitStart;

        /// <summary>Whether it reads like 1,500 or 1.500, which people write for 1500 too.</summary>
        public readonly bool MayBeThousands;

        /// <summary>Larger numbers are held at this value, which every range refuses, so nothing overflows.</summary>
        private const long Ceiling = 1_000_000_000;
        private const int LongestWord = 40;

        private Quantity(long millionths, int unitStart, bool mayBeThousands)
        {
            Millionths = millionths;
            UnitStart = unitStart;
            MayBeThousands = mayBeThousands;
        }

        /// <summary>Reads the present word, and returns null unless it starts with a number.</summary>
        public static Quantity? Parse(Request request)
        {
            byte[] text = request.Text;
            int i = request.Start;
            int end = request.End;
            long whole = 0;
            for (int digit; i < end && (uint)(digit = text[i] - '0') <= 9; i++)
            {
                whole = whole >= Ceiling / 10 ? Ceiling : (whole * 10) + digit;
            }

            int wholeDigits = i - request.Start;
            int decimals = 0;
            long value = whole * 1_000_000;
            if (i < end && (text[i] == '.' || text[i] == ','))
            {
                int weight = 100_000;
                for (int digit; ++i < end && (uint)(digit = text[i] - '0') <= 9; decimals++)
                {
                    value += weight == 0 && value == 0 && digit != 0 ? 1 : digit * weight;
                    weight /= 10;
                }
            }

            bool isNumber = wholeDigits + decimals > 0 && end - request.Start <= LongestWord;
            return isNumber ? new Quantity(value, i, decimals == 3 && whole > 0 && wholeDigits <= 3) : null;
        }

        /// <summary>Returns the unit's short name, or an empty string if there is no unit.</summary>
        public string Unit(Request request)
        {
            string unit = Utf8.Decode(request.Text, UnitStart, request.End);
            return unit.Length < 3 ? unit : unit switch
            {
                "sec" or "second" or "seconds" => "s",
                "minute" or "minutes" => "min",
                "hour" or "hours" => "h",
                "percent" => "%",
                "ohms" => "ohm",
                _ => unit,
            };
        }
    }
}
