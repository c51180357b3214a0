using LedController.Drivers;
using LedController.Engine;

namespace LedController.Shell
{
    internal sealed class BarEffect : Effect
    {
        public override string Forms => "bar [step=100ms] [level=LEVEL] [dir=forward] [repeat=forever]";

        public override string Summary => "a bar that rises and falls, or goes to a level and stays";

        public override string Example => "play cat4016:0-9 bar level=70% step=20ms";

        public override Animation Read(Request request, LedSet target, EffectTools tools)
        {
            Steps steps = tools.ReadSteps(request);
            if (!request.Option("level"))
            {
                return new Bar(target, steps, target.Count, stays: false);
            }

            int level = request.AsLevel();
            int height = ((level * target.Count) + (Level.Max / 2)) / Level.Max;
            int repeat = steps.Repeat == Animation.Forever ? 1 : steps.Repeat;
            return new Bar(target, new Steps(steps.StepMs, steps.Reverse, repeat), level > 0 && height == 0 ? 1 : height, stays: true);
        }

        private sealed class Bar : RunAnimation
        {
            private readonly int _height;
            private readonly bool _stays;

            public Bar(LedSet target, Steps steps, int height, bool stays)
                : base(target, steps, stays ? height : 2 * height)
            {
                _height = height;
                _stays = stays;
            }

            protected override int Draw(int place) => Show(0, place < _height ? place + 1 : Cycle - 1 - place);

            protected override int DrawEnd() => _stays ? Show(0, _height) | Finish() : FinishDark();
        }
    }
}
