using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class ZoneCommand : Command
    {
        private readonly Zones _zones;
        private readonly Targets _targets;
        private readonly HeapGuard _heap;
        private readonly SerialWriter _writer;

        public ZoneCommand(Zones zones, Targets targets, HeapGuard heap, SerialWriter writer)
        {
            _zones = zones;
            _targets = targets;
            _heap = heap;
            _writer = writer;
        }

        public override string Forms => "zone NAME TARGET; zone delete ZONE; zone list";

        public override string Summary => "name a range of LEDs";

        public override string Example => "zone left cat4016:0-31";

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
                foreach (string known in Choices.Split(request.Finish() ? _zones.Names : string.Empty))
                {
                    _writer.WriteLine(_zones.Write(known, request.Pacer));
                }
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

        private void Define(Request request, string name)
        {
            LedSet target = request.Next("TARGET") ? _targets.Parse(request, anyBoard: false) : LedSet.Empty;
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
