using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;

namespace LedController.Shell
{
    internal sealed class BarEffect : Effect
    {
        public override string Forms => "bar [step=100ms] [level=LEVEL] [dir=forward] [repeat=forever]";

        public override string Summary => "a bar that rises and falls, or moves to a level and stays; step=0ms jumps there";

        public override string Example => "play cat4016:0-9 bar level=70% step=20ms";

        /// <summary>Returns the gauge for a request that is a plain <see cref="Reading"/>, with its recipe, and otherwise null.</summary>
        public override Animation? ReadQuickly(Request request, LedSet target, EffectTools tools)
        {
            Reading? reading = Reading.Take(request, out int level, out int stepMs);
            if (reading == null)
            {
                return null;
            }

            NoteIfTooFast(request, stepMs, tools);
            return new Gauge(target, HeightOf(level, target), stepMs, reverse: false) { Recipe = reading };
        }

        public override Animation Read(Request request, LedSet target, EffectTools tools)
        {
            Steps steps = request.HasOption("level") ? ReadStepsOrJump(request, tools) : tools.ReadSteps(request);
            if (!request.Option("level"))
            {
                return new Bar(target, steps, target.Count, stays: false);
            }

            int height = HeightOf(request.AsLevel(), target);
            bool followsReadings = steps.Repeat == Animation.Forever || steps.StepMs == 0;
            return followsReadings ? new Gauge(target, height, steps.StepMs, steps.Reverse) : new Bar(target, steps, height, stays: true);
        }

        private static Steps ReadStepsOrJump(Request request, EffectTools tools)
        {
            int stepMs = request.Option("step") ? request.AsMilliseconds(0, Values.MaxStepMs) : Options.UsualStepMs;
            NoteIfTooFast(request, stepMs, tools);
            bool reverse = Options.ReadReverse(request, "forward|reverse");
            return new Steps(stepMs, reverse, Options.ReadRepeat(request));
        }

        private static void NoteIfTooFast(Request request, int stepMs, EffectTools tools)
        {
            if (stepMs > 0)
            {
                tools.NoteIfTooFast(request, stepMs);
            }
        }

        private static int HeightOf(int level, LedSet target)
        {
            int height = ((level * target.Count) + (Level.Max / 2)) / Level.Max;
            return level > 0 && height == 0 ? 1 : height;
        }

        // Rises from nothing in each cycle.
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
