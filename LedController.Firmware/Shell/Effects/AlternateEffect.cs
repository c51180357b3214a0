using LedController.Engine;
using LedController.Grammar;

namespace LedController.Shell
{
    internal sealed class AlternateEffect : Effect
    {
        public override string Forms => "alternate [step=500ms] [width=1] [dir=forward] [repeat=forever]";

        public override string Summary => "every other block, in turn";

        public override string Example => "play cat4016 alternate width=4";

        public override Animation? Read(Request request, LedSet target, EffectTools tools)
        {
            Steps steps = tools.ReadSteps(request, 500);
            int width = ReadWidth(request, target);
            return request.Finish() ? Flipbook.Alternating(tools.WorkspaceFor(request), tools.Outputs, target, steps, width) : null;
        }
    }
}
