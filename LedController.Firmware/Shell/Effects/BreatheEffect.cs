using LedController.Engine;
using LedController.Grammar;

namespace LedController.Shell
{
    internal sealed class BreatheEffect : Effect
    {
        public override string Forms => "breathe [period=3s] [min=0%] [max=100%] [repeat=forever]";

        public override string Summary => "a smooth rise and fall";

        public override string Example => "play cat4106 breathe period=4s max=60%";

        public override Animation Read(Request request, LedSet target, EffectTools tools)
        {
            int periodMs = request.Option("period") ? request.AsPeriod(100) : 3000;
            Options.ReadRange(request, target, 0, out int min, out int max);
            return new Keyframes(target, new[] { max, periodMs / 2, min, periodMs - (periodMs / 2) }, Options.ReadRepeat(request));
        }
    }
}
