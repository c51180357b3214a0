using LedController.Engine;
using LedController.Shows;

namespace LedController.Grammar
{
    /// <summary>Reads targets such as <c>cat9532:0-3,8+cat32</c>.</summary>
    public sealed class Targets
    {
        // The codes of "all" and of the chips' names, and the channels that the board has of each chip.
        private const long AllCode = ('a' << 14) | ('l' << 7) | 'l';

        private readonly long[] _codes = new long[Chip.All.Length];
        private readonly LedSet[] _present = new LedSet[Chip.All.Length];
        private readonly Outputs _outputs;
        private readonly Zones _zones;

        public Targets(Outputs outputs, Zones zones)
        {
            _outputs = outputs;
            _zones = zones;
            for (int kind = 0; kind < _codes.Length; kind++)
            {
                Chip chip = Chip.All[kind];
                _codes[kind] = WordCode.OfFirst(chip.Name);
                _present[kind] = kind == 0 ? outputs.ChainLeds : LedSet.Range(chip.First, chip.First + outputs.Present.CountWithin(chip.First, chip.End));
            }
        }

        /// <summary>Gets the words that are targets, as a list of <see cref="Choices"/>.</summary>
        public string Names => Choices.Add(Chip.Names + "|all", _zones.Names);

        /// <summary>Refuses a target that has nothing to dim, and notes what happens to CAT4016 LEDs in a mixed one.</summary>
        public static bool CheckDimmable(Request request, LedSet target)
        {
            if (target.Count > 0 && target.Bounds[0] >= Channels.ChainEnd)
            {
                return true;
            }

            const string OnOrOff = "a cat4016 LED is only on or off";
            request.Note(OnOrOff + ", so it is on at any level above zero");
            return target.CountWithin(Channels.ChainEnd, Channels.End) > 0 || request.Fail(OnOrOff + "; set it so, or dim the chain as cat4016.brightness");
        }

        /// <summary>Returns the board's channels on the chip that has the channel <paramref name="first"/>, or fails if there are none.</summary>
        public LedSet Require(Request request, int first)
        {
            int kind = 0;
            while (Chip.All[kind].First != first)
            {
                kind++;
            }

            if (_present[kind].Count == 0)
            {
                request.Fail("this board has no " + Chip.All[kind].Name + "; declare it with config " + SettingTable.Row(Chip.All[kind].DeclaredBy).Name + ", then save and reboot");
            }

            return _present[kind];
        }

        /// <summary>Takes the next word as a target to light.</summary>
        public LedSet Read(Request request) => request.Next() || request.Missing("TARGET") ? AsLeds(request) : LedSet.Empty;

        /// <summary>Reads the present word as a target to light, which leaves out the pins that are declared as I/O.</summary>
        public LedSet AsLeds(Request request)
        {
            LedSet named = Parse(request, anyBoard: false);

            // A stored list keeps its I/O pins, so that an effect is laid out as when it was saved. It never lights them.
            LedSet target = _outputs.IoPins.Count == 0 || request.IsStored ? named : Route.Without(named, _outputs.IoPins);
            if (target.Count == 0)
            {
                request.IsMoot = request.Ok && request.IsStored && _outputs.IoPins.Count > 0;
                request.Fail(request.Shown + (named.Count == 0 ? " holds no LED on this board" : " is declared as I/O; gpio PIN led makes it an LED again"));
            }
            else if (target != named && request.Find(':') >= 0)
            {
                request.Note(TargetText.Write(named.Except(target), _outputs.Present, request.Pacer) + " is declared as I/O and left alone");
            }

            return target;
        }

        /// <summary>Reads the present word. Unless it may be for any board, all of it must be on this one.</summary>
        public LedSet Parse(Request request, bool anyBoard)
        {
            byte[] text = request.Text;
            int end = request.End;
            LedSet target = LedSet.Empty;
            for (int i = request.Start; i <= end && request.Ok; i++)
            {
                int start = i;
                long code = 0;
                for (int c; i < end && ((c = text[i]) > ':' || (c != ':' && c != '+')); i++)
                {
                    code = (code << 7) + c;
                }

                int nameEnd = i;
                while (i < end && text[i] != '+')
                {
                    i++;
                }

                LedSet part = ParsePart(request, nameEnd - start > WordCode.LongestWord ? WordCode.None : code, start, nameEnd, i, anyBoard);
                target = start == request.Start ? part : LedList.Join(request, target, part);
            }

            return request.Ok ? target : LedSet.Empty;
        }

        private LedSet ParsePart(Request request, long code, int start, int nameEnd, int end, bool anyBoard)
        {
            int kind = 0;
            while (kind < _codes.Length && (_codes[kind] != code || (code == WordCode.None && !request.Matches(Chip.All[kind].Name, start, nameEnd))))
            {
                kind++;
            }

            if (kind == _codes.Length)
            {
                return code == AllCode && nameEnd == end ? UsableIfStored(request, _outputs.Present.Within(0, Channels.Brightness)) : FindZone(request, start, nameEnd, end, anyBoard);
            }

            Chip chip = Chip.All[kind];
            LedSet leds = anyBoard ? LedSet.Range(chip.First, nameEnd == end && chip.IsDimmer ? chip.First + 1 : chip.End) : _present[kind];
            if (leds.Count == 0)
            {
                return Require(request, chip.First);
            }

            if (nameEnd == end)
            {
                return request.IsStored && !anyBoard ? UsableIfStored(request, leds) : leds;
            }

            if (leds.Count == 1 && !request.IsStored)
            {
                request.Fail(chip.Name + " is a single output; write it without a number");
            }
            else if (leds.Count == 1 && request.Text[end - 1] != '0')
            {
                request.Fail("it needs " + Utf8.Decode(request.Text, start, end) + ", and this board has only one " + chip.Name);
            }

            return LedList.Parse(request, nameEnd + 1, end, chip.First, leds.Count);
        }

        private LedSet UsableIfStored(Request request, LedSet leds) => request.IsStored ? leds.Except(_outputs.IoPins) : leds;

        private LedSet FindZone(Request request, int start, int nameEnd, int end, bool anyBoard)
        {
            string name = Utf8.Decode(request.Text, start, nameEnd);
            LedSet? zone = anyBoard ? null : _zones.Find(name);
            if (zone == null || nameEnd != end)
            {
                request.Unknown(zone == null ? name : Utf8.Decode(request.Text, start, end), "a target", anyBoard ? Chip.Names + "|all" : Names);
                return LedSet.Empty;
            }

            if (!_outputs.Present.Covers(zone))
            {
                request.Fail("zone " + name + " holds " + TargetText.Write(zone.Except(_outputs.Present), _outputs.Present, request.Pacer) + ", which this board lacks; define the zone again");
            }

            return zone;
        }
    }
}
