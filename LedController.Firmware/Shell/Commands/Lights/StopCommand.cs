using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class StopCommand : Command
    {
        private readonly Targets _targets;
        private readonly Cues _cues;
        private readonly Stage _stage;
        private readonly Outputs _outputs;
        private readonly Show _show;

        public StopCommand(Targets targets, Cues cues, Stage stage, Outputs outputs, Show show)
        {
            _targets = targets;
            _cues = cues;
            _stage = stage;
            _outputs = outputs;
            _show = show;
        }

        public override string Forms => "stop [TARGET]";

        public override string Summary => "end animations and turn those LEDs off";

        public override string Example => "stop cat4016:0-15";

        public override bool IsSceneLine => true;

        public override void Run(Request request)
        {
            LedSet dimmer = LedSet.One(Channels.Brightness);
            bool isDimmerMoving = _stage.IsAnimated(Channels.Brightness);
            LedSet everything = isDimmerMoving ? _outputs.Usable : _outputs.Usable.Except(dimmer);
            bool isNamed = request.HasWord;
            LedSet target = isNamed ? _targets.Read(request) : everything;
            if (request.Finish())
            {
                // Left at zero, the dimmer would keep every later command dark.
                int resting = isDimmerMoving && !isNamed ? _show.FindRestingBrightness() : 0;
                _cues.Add(new LevelCue(target.Except(dimmer), 0));
                _cues.Add(new LevelCue(target.Intersect(dimmer), resting == 0 ? Level.Max : resting));
            }
        }
    }
}
