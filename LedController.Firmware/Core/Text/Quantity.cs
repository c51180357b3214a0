namespace LedController.Core
{
    /// <summary>A decimal number and its unit, as in <c>1.5s</c> or <c>12,5%</c>.</summary>
    public sealed class Quantity
    {
        /// <summary>Larger numbers are held at this value, which every range refuses, so nothing overflows.</summary>
        private const long Ceiling = 1_000_000_000;

        private Quantity(long millionths, string unit, bool mayBeThousands)
        {
            Millionths = millionths;
            Unit = unit;
            MayBeThousands = mayBeThousands;
        }

        /// <summary>Gets the number times a million. It is 0 only if every digit is.</summary>
        public long Millionths { get; }

        public string Unit { get; }

        /// <summary>Gets a value indicating whether it reads like 1,500 or 1.500, which people write for 1500 too.</summary>
        public bool MayBeThousands { get; }

        /// <summary>Returns null unless the word starts with a number.</summary>
        public static Quantity? Parse(string word)
        {
            if (word.Length > 40)
            {
                return null;
            }

            char[] text = word.ToCharArray();
            long whole = 0;
            int i = 0;
            for (; i < text.Length && IsDigit(text[i]); i++)
            {
                whole = whole >= Ceiling / 10 ? Ceiling : (whole * 10) + (text[i] - '0');
            }

            int wholeDigits = i;
            int decimals = 0;
            long value = whole * 1_000_000;
            if (i < text.Length && (text[i] == '.' || text[i] == ','))
            {
                int weight = 100_000;
                for (i++; i < text.Length && IsDigit(text[i]); i++)
                {
                    int digit = text[i] - '0';
                    value += weight == 0 && value == 0 && digit != 0 ? 1 : digit * weight;
                    weight /= 10;
                    decimals++;
                }
            }

            string unit = new(text, i, text.Length - i);
            unit = unit.Length < 3 ? unit : unit switch
            {
                "sec" or "second" or "seconds" => "s",
                "minute" or "minutes" => "min",
                "hour" or "hours" => "h",
                "percent" => "%",
                "ohms" => "ohm",
                _ => unit,
            };
            return wholeDigits + decimals == 0 ? null : new Quantity(value, unit, decimals == 3 && whole > 0 && wholeDigits <= 3);
        }

        private static bool IsDigit(char c) => c >= '0' && c <= '9';
    }
}
