using LedController.Engine;
using LedController.Grammar;

namespace LedController.Shell
{
    internal sealed class ChaseEffect : Effect
    {
        public override string Forms => "chase [step=100ms] [width=1] [dir=forward] [repeat=forever]";

        public override string Summary => "a block that moves on and wraps around";

        public override string Example => "play cat4016 chase step=40ms width=3";

        public override Animation Read(Request request, LedSet target, EffectTools tools) => new Chase(target, tools.ReadSteps(request), ReadWidth(request, target));
    }
}
