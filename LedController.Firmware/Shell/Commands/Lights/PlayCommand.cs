using LedController.Grammar;

namespace LedController.Shell
{
    public sealed class PlayCommand : Command
    {
        private readonly Targets _targets;
        private readonly EffectPlayer _effects;

        public PlayCommand(Targets targets, EffectPlayer effects)
        {
            _targets = targets;
            _effects = effects;
        }

        public override string Forms => "play TARGET EFFECT [key=value ...]";

        public override string Summary => "start an effect or one of your animations";

        public override string Example => "play cat4016 chase step=20ms";

        public override string Details => "With a repeat= count, then=restore gives the LEDs back to what they were doing";

        public override bool IsSceneLine => true;

        public override void Run(Request request) => _effects.Play(request, _targets.Read(request));
    }
}
