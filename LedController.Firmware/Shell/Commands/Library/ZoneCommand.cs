using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class ZoneCommand : Command
    {
        private readonly Zones _zones;
        private readonly Targets _targets;
        private readonly Outputs _outputs;
        private readonly LiveSettings _settings;
        private readonly HeapGuard _heap;
        private readonly SerialWriter _writer;

        public ZoneCommand(Zones zones, Targets targets, Outputs outputs, LiveSettings settings, HeapGuard heap, SerialWriter writer)
        {
            _zones = zones;
            _targets = targets;
            _outputs = outputs;
            _settings = settings;
            _heap = heap;
            _writer = writer;
        }

        public override string Forms => "zone NAME TARGET; zone delete ZONE; zone list";

        public override string Summary => "name a range of LEDs";

        public override string Example => "zone left cat4016:0-31";

        public override string Details => "After the TARGET, the word absent allows LEDs that this board lacks";

        /// <summary>Adds a stored record's zones, even those on chips that are absent now, and returns the first error.</summary>
        public static string? Load(Zones zones, Targets targets, byte[] record, IPacer pacer)
        {
            Script script = new(record, pacer);
            string? error = null;
            for (Request? line = script.Next(); line != null; line = script.Next())
            {
                line.Choice("zone", "zone");
                string name = line.CheckName(line.Word("NAME"), string.Empty);
                LedSet target = line.Next("TARGET") ? targets.Parse(line, anyBoard: true) : LedSet.Empty;
                if (line.Finish())
                {
                    zones.Define(name, target);
                }

                error ??= line.Error;
            }

            zones.IsUnsaved = false;
            return error;
        }

        public override void Run(Request request)
        {
            string name = request.HasWord ? request.Word("NAME") : "list";
            if (name == "list")
            {
                List(request);
            }
            else if (name == "delete")
            {
                name = request.Word("ZONE");
                if ((_zones.Find(name) != null || request.Unknown(name, "a zone", _zones.Names)) && request.Finish())
                {
                    _zones.Remove(name);
                }
            }
            else
            {
                Define(request, request.CheckName(name, Chip.Names + "|all|on|off"));
            }
        }

        // The lines are for the board that the config listing describes, so that they can be pasted after it.
        private void List(Request request)
        {
            LedSet planned = _settings.PlannedChannels();
            foreach (string name in Choices.Split(request.Finish() ? _zones.Names : string.Empty))
            {
                LedSet zone = _zones.Find(name)!;
                _writer.WriteLine("zone " + name + " " + TargetText.SpellOut(zone, asRoute: true, planned, request.Pacer) + (planned.Covers(zone) ? string.Empty : " absent"));
            }
        }

        private LedSet ReadTarget(Request request, bool mayBeAbsent)
        {
            LedSet present = _outputs.Present;
            LedSet planned = _settings.PlannedChannels();
            LedSet target = mayBeAbsent ? _targets.Parse(request, anyBoard: true) : ReadForBoard(request, planned);
            if (request.Ok && !present.Covers(target))
            {
                string when = planned.Covers(target) ? "after save and reboot" : "once the board has them";
                request.Note("this board lacks " + TargetText.SpellOut(target.Except(present), asRoute: false, planned, request.Pacer) + ", so the zone works " + when);
            }

            return target;
        }

        // While chips wait for the next start, a target that suits the board as it will be comes first.
        private LedSet ReadForBoard(Request request, LedSet planned)
        {
            bool isChanging = planned.Count != _outputs.Present.Count || !planned.Covers(_outputs.Present);
            if (isChanging)
            {
                LedSet target = Try(request, planned, anyBoard: false) ?? Try(request, planned, anyBoard: true) ?? LedSet.Empty;
                if (target.Count > 0)
                {
                    return target;
                }
            }

            return _targets.Parse(request, anyBoard: false);
        }

        private LedSet? Try(Request request, LedSet planned, bool anyBoard)
        {
            Request trial = new(request.Text, 0, 0, request.Pacer) { Text = request.Text, Start = request.Start, End = request.End };
            LedSet target = _targets.Parse(trial, anyBoard);
            return trial.Ok && planned.Covers(target) ? target : null;
        }

        private void Define(Request request, string name)
        {
            LedSet target = request.Next("TARGET") ? ReadTarget(request, request.TakeIf("absent")) : LedSet.Empty;
            if (target.Count == 0)
            {
                request.Fail("this board has no LED to name");
            }
            else if (_zones.Count == Zones.MaxZones && _zones.Find(name) == null)
            {
                request.Fail("there are " + Zones.MaxZones + " zones at most; delete one");
            }

            int bytes = 130 + (4 * target.Bounds.Length) + (target.Order == null ? 0 : 4 * target.Order.Length);
            if (request.Finish() && _heap.Claim(request, bytes, "this zone"))
            {
                _zones.Define(name, target);
            }
        }
    }
}
