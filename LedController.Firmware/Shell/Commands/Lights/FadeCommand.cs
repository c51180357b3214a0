using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class FadeCommand : Command
    {
        private readonly Targets _targets;
        private readonly Cues _cues;

        public FadeCommand(Targets targets, Cues cues)
        {
            _targets = targets;
            _cues = cues;
        }

        public override string Forms => "fade TARGET LEVEL TIME";

        public override string Summary => "fade from the present level";

        public override string Example => "fade cat4106 80% 2s";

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

            int start = request.Start;
            int sign = RelativeLevel.TakeSign(request);
            int level = request.AsLevel();
            Recipe recipe = new("fade", sign == 0 ? string.Empty : Utf8.Decode(request.Text, start, request.End));
            int durationMs = request.ReadTime(0);
            if (!request.Finish())
            {
                return;
            }

            if (sign != 0)
            {
                _cues.Add(new Fade(RelativeLevel.Dimmable(request, target), sign * level, isRelative: true, durationMs), recipe);
            }
            else if (Targets.CheckDimmable(request, target))
            {
                _cues.Add(new Fade(target, level, isRelative: false, durationMs), recipe);
            }
        }
    }
}
