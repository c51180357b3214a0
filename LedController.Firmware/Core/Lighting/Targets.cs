namespace LedController.Core
{
    /// <summary>Reads and writes targets such as <c>cat9532:0-3,8+cat32</c>.</summary>
    public static class Targets
    {
        public const string Names = "cat4016|cat9532|cat4106|cat32|cat4016.brightness";

        /// <summary>Gets every channel that any board could have.</summary>
        public static LedSet Possible
        {
            get
            {
                LedSet all = LedSet.Empty;
                for (int kind = 0; kind < 5; kind++)
                {
                    all = all.Union(LedSet.Range(First(kind), End(kind)));
                }

                return all;
            }
        }

        /// <summary>Reads a target, all of which must be among the <paramref name="present"/> channels.</summary>
        public static LedSet Parse(Request request, string word, LedSet present, Zones? zones)
        {
            LedSet target = LedSet.Empty;
            foreach (string part in word.Split('+'))
            {
                target = CheckRuns(request, target.Union(ParsePart(request, part, present, zones)));
                request.Pacer.KeepUp();
            }

            return request.Ok ? target : LedSet.Empty;
        }

        /// <summary>Reads a list such as <c>0-3,8</c> of the LEDs from <paramref name="first"/> on.</summary>
        public static LedSet ParseList(Request request, string list, int first, int count)
        {
            LedSet leds = LedSet.Empty;
            char[] text = (list + ",").ToCharArray();
            for (int start = 0, end = 0; end < text.Length && request.Ok; end++)
            {
                if (text[end] != ',')
                {
                    continue;
                }

                string item = new(text, start, end - start);
                start = end + 1;
                int dash = item.IndexOf('-');
                int low = Index(dash < 0 ? item : item.Substring(0, dash));
                int high = dash < 0 ? low : Index(item.Substring(dash + 1));
                if (low < 0 || high < low || high >= count)
                {
                    request.Fail(Request.Show(item) + " is not an LED or a rising range of LEDs; use 0 to " + (count - 1) + ", as in 0-3,8");
                    break;
                }

                leds = CheckRuns(request, leds.Union(LedSet.Range(first + low, first + high + 1)));
                request.Pacer.KeepUp();
            }

            return leds;
        }

        /// <summary>Writes a target. A chip's name alone stands for all of its <paramref name="present"/> LEDs.</summary>
        public static string Write(LedSet target, LedSet present, IPacer pacer)
        {
            string text = string.Empty;
            for (int kind = 0; kind < 5; kind++)
            {
                pacer.KeepUp();
                LedSet part = target.Within(First(kind), End(kind));
                if (!part.IsEmpty)
                {
                    bool whole = kind > 1 || (part.Count == present.Within(First(kind), End(kind)).Count && part.Except(present).IsEmpty);
                    text += (text.Length == 0 ? string.Empty : "+") + Choices.Split(Names)[kind]
                        + (whole ? string.Empty : ":" + WriteList(part, First(kind), pacer));
                }
            }

            return text;
        }

        public static string WriteList(LedSet leds, int first, IPacer? pacer = null)
        {
            string text = string.Empty;
            int[] bounds = leds.Bounds;
            for (int i = 0; i < bounds.Length; i += 2)
            {
                int low = bounds[i] - first;
                int high = bounds[i + 1] - 1 - first;
                text += (i == 0 ? string.Empty : ",") + low + (high > low ? "-" + high : string.Empty);
                pacer?.KeepUp();
            }

            return text;
        }

        private static LedSet CheckRuns(Request request, LedSet leds) =>
            leds.Runs <= LedSet.MaxRuns || request.Fail("the target falls into more than " + LedSet.MaxRuns + " separate ranges; use fewer, or frame") ? leds : LedSet.Empty;

        private static LedSet ParsePart(Request request, string part, LedSet present, Zones? zones)
        {
            if (part == "all")
            {
                return present.Within(0, Channels.Brightness);
            }

            LedSet? zone = zones?.Find(part);
            if (zone != null)
            {
                LedSet absent = zone.Except(present);
                if (!absent.IsEmpty)
                {
                    request.Fail("zone " + part + " holds " + Write(absent, present, request.Pacer) + ", which this board lacks; define the zone again");
                }

                return zone;
            }

            int colon = part.IndexOf(':');
            string name = colon < 0 ? part : part.Substring(0, colon);
            int kind = Choices.IndexOf(Names, name);
            if (kind < 0)
            {
                request.Unknown(zones?.Find(name) == null ? name : part, "a target", Choices.Add(Names + "|all", zones?.Names ?? string.Empty));
                return LedSet.Empty;
            }

            LedSet chip = present.Within(First(kind), End(kind));
            if (chip.IsEmpty)
            {
                string key = Choices.Split("cat4016.chips|cat9532.addresses|cat4106.enable|cat32.shdn|cat4016.blank")[kind];
                request.Fail("this board has no " + name + "; declare it with config " + key + ", then save and reboot");
                return chip;
            }

            if (colon >= 0 && kind > 1)
            {
                request.Fail(name + " is a single output; write it without a number");
            }

            return colon < 0 ? chip : ParseList(request, part.Substring(colon + 1), First(kind), chip.Count);
        }

        private static int Index(string digits)
        {
            int value = digits.Length == 0 || digits.Length > 6 ? -1 : 0;
            for (int i = 0; i < digits.Length && value >= 0; i++)
            {
                int digit = digits[i] - '0';
                value = digit < 0 || digit > 9 ? -1 : (value * 10) + digit;
            }

            return value;
        }

        private static int First(int kind) => kind switch
        {
            0 => 0,
            1 => Channels.Cat9532,
            2 => Channels.Cat4106,
            3 => Channels.Cat32,
            _ => Channels.Brightness,
        };

        private static int End(int kind) => kind == 0 ? Channels.ChainEnd : kind == 1 ? Channels.Cat9532End : First(kind) + 1;
    }
}
