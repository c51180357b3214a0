using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class SetCommand : Command
    {
        private readonly Targets _targets;
        private readonly Cues _cues;

        public SetCommand(Targets targets, Cues cues)
        {
            _targets = targets;
            _cues = cues;
        }

        public override string Forms => "set TARGET LEVEL";

        public override string Summary => "set a level";

        public override string Example => "set cat9532:0-3 30%";

        public override string Details => "+10% and -10% move each LED from its present level";

        public override bool IsSceneLine => true;

        public override void Run(Request request)
        {
            LedSet target = RelativeLevel.ReadTarget(request, _targets);
            if (!request.Next())
            {
                request.Missing("LEVEL");
                return;
            }

            if (!request.IsEmpty && request.HasWord && request.Text[request.Start] is >= (byte)'0' and <= (byte)'9' && request.Find('%') < 0)
            {
                request.Fail(request.Shown + " is not a level; LEDs follow their chip with a colon, as in cat4016:5");
            }

            int sign = request.Text[request.Start] < '0' ? RelativeLevel.TakeSign(request) : 0;
            int level = request.AsLevel();
            if (!request.Finish())
            {
                return;
            }

            if (sign != 0)
            {
                _cues.Add(new NudgeCue(RelativeLevel.Dimmable(request, target), sign * level));
            }
            else if (level == 0 || level == Level.Max || Targets.CheckDimmable(request, target))
            {
                _cues.Add(new LevelCue(target, level));
            }
        }
    }
}
