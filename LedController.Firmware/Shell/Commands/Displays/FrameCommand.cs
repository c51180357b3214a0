using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class FrameCommand : Command
    {
        private readonly Targets _targets;
        private readonly Cues _cues;
        private readonly Zones _zones;

        public FrameCommand(Targets targets, Cues cues, Zones zones)
        {
            _targets = targets;
            _cues = cues;
            _zones = zones;
        }

        public override string Forms => "frame HEX [target=cat4016]; frame bits=BINARY [target=cat4016]";

        public override string Summary => "set the whole chain, or a target; bit n is LED n";

        public override string Example => "frame 5B target=cat4016:8-15";

        public override string Details => "The last digit is the target's first LED";

        public override bool IsSceneLine => true;

        public override void Run(Request request)
        {
            bool hasOptions = request.HasOptions;
            LedSet target = hasOptions && request.Option("target") ? _targets.AsLeds(request) : _targets.Require(request, 0);
            ushort[] picture = hasOptions && request.Option("bits") ? ReadBits(request, target.Count) : ReadHex(request, target.Count);
            if (request.Finish())
            {
                _cues.Add(new FrameCue(target, picture));
            }
        }

        private static ushort[] ReadBits(Request request, int ledCount)
        {
            Plane picture = new(new ushort[(ledCount + 15) >> 4], 0);
            int first = request.LooksBinary() ? request.Start + 2 : request.Start;
            int led = 0;
            for (int i = request.End - 1; i >= first && request.Ok; i--)
            {
                int digit = request.Text[i];
                if (digit == '1' && led >= ledCount)
                {
                    request.Fail(request.Shown + " lights an LED past the last; the target has " + Format.Count(ledCount, "LED"));
                }
                else if (digit == '1')
                {
                    picture.Words[picture.Words.Length - 1 - (led >> 4)] |= (ushort)(1 << ((led & 15) ^ 8));
                }
                else if (digit != '0' && digit != '_')
                {
                    request.Fail(request.Shown + " is not binary; use 0 and 1");
                }

                led += digit == '_' ? 0 : 1;
                if ((i & 63) == 0)
                {
                    request.Pacer.KeepUp();
                }
            }

            return picture.Words;
        }

        private ushort[] ReadHex(Request request, int ledCount)
        {
            if (request.HasOptions)
            {
                // What is left over is the error to report, whatever the digits are.
                while (request.Next())
                {
                }

                request.Finish();
            }

            if (!request.Ok || !request.TakeRest())
            {
                request.Missing("HEX");
                return new ushort[0];
            }

            ushort[] picture = request.AsPicture(ledCount);
            if (!request.Ok && request.Find(':') >= 0)
            {
                request.Advise("; to name LEDs, write frame HEX target=TARGET");
            }

            if (request.Ok && !request.IsStored)
            {
                NoteOtherReadings(request);
            }

            return picture;
        }

        // Both of these are sound hexadecimal, which programs and stored scenes rely on, so they keep that value.
        private void NoteOtherReadings(Request request)
        {
            if (request.LooksBinary())
            {
                request.Note(request.Shown + " is read as hexadecimal; for binary write frame bits=0101");
            }

            int space = _zones.Count == 0 || request.End - request.Start > 4 * Values.MaxNameLength ? -1 : request.Find(' ');
            string name = space < 0 ? string.Empty : Utf8.Decode(request.Text, request.Start, space);
            if (space >= 0 && _zones.Find(name) != null)
            {
                request.Note(request.Shown + " is read as one hexadecimal number; for the zone write frame " + Utf8.Decode(request.Text, space + 1, request.End) + " target=" + name);
            }
        }
    }
}
