using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Reads the options that effects share.</summary>
    public static class Options
    {
        /// <summary>The step of most effects.</summary>
        public const int UsualStepMs = 100;

        private const int MaxRepeat = 65_535;
        private const long ThenCode = ('t' << 21) | ('h' << 14) | ('e' << 7) | 'n';

        /// <summary>Reads step=, dir= and repeat=. Without <paramref name="directions"/> there is no dir=.</summary>
        public static Steps ReadSteps(Request request, long framePeriodUs, int stepMs, string? directions)
        {
            stepMs = request.Option("step") ? request.AsStep() : stepMs;
            Approximations.NoteIfTooFast(request, stepMs, framePeriodUs);
            bool reverse = directions != null && !request.IsEmpty && ReadReverse(request, directions);
            return new Steps(stepMs, reverse, request.IsEmpty ? Animation.Forever : ReadRepeat(request));
        }

        public static bool ReadReverse(Request request, string directions) => request.Option("dir") && request.AsChoice(directions) == 1;

        public static int ReadRepeat(Request request, int otherwise = Animation.Forever)
        {
            if (!request.Option("repeat"))
            {
                return otherwise;
            }

            return request.Is("forever") ? Animation.Forever : request.AsNumber(1, MaxRepeat, null, " or forever");
        }

        public static int ReadLevel(Request request, string key, int otherwise) => request.Option(key) ? request.AsLevel() : otherwise;

        /// <summary>Reads min= and max=, for a target that must be dimmable.</summary>
        public static void ReadRange(Request request, LedSet target, int usualMin, out int min, out int max)
        {
            min = ReadLevel(request, "min", usualMin);
            max = ReadLevel(request, "max", Drivers.Level.Max);
            if (min > max)
            {
                request.Fail("min=" + Format.Percent(min) + " is above max=" + Format.Percent(max) + "; it must be the lower");
            }

            Targets.CheckDimmable(request, target);
        }

        /// <summary>Reads then=, and returns whether the LEDs go back to what they were doing. It must come before repeat= is read.</summary>
        public static bool ReadRestore(Request request)
        {
            if (!request.HasOption(ThenCode) || !request.Option("then"))
            {
                return false;
            }

            request.AsChoice("restore");
            return (request.HasOption("repeat") && !request.HasOption("repeat=forever")) || request.HasOption("mode=once")
                || request.Fail("then=restore needs an end; add a count such as repeat=3");
        }
    }
}
