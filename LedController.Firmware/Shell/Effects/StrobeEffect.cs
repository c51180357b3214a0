using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;

namespace LedController.Shell
{
    internal sealed class StrobeEffect : Effect
    {
        public override string Forms => "strobe [period=200ms] [flash=20ms] [max=100%] [repeat=forever]";

        public override string Summary => "a short flash each period";

        public override string Example => "play all strobe repeat=5 then=restore";

        public override Animation Read(Request request, LedSet target, EffectTools tools)
        {
            int periodMs = request.Option("period") ? request.AsPeriod(20) : 200;
            int flashMs = periodMs > 20 ? 20 : 10;
            flashMs = request.Option("flash") ? request.AsMilliseconds(1, periodMs - 1) : flashMs;
            int level = Options.ReadLevel(request, "max", Level.Max);
            if (level != Level.Max)
            {
                Targets.CheckDimmable(request, target);
            }

            tools.NoteIfTooFast(request, periodMs - flashMs);
            return new Pulse(target, level, periodMs, flashMs, Options.ReadRepeat(request));
        }
    }
}
