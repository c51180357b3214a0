using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>What an effect may use to prepare its animation.</summary>
    public sealed class EffectTools
    {
        public readonly Outputs Outputs;

        private readonly Scheduler _scheduler;
        private readonly HeapGuard _heap;

        public EffectTools(Outputs outputs, Scheduler scheduler, HeapGuard heap)
        {
            Outputs = outputs;
            _scheduler = scheduler;
            _heap = heap;
        }

        /// <summary>Reads step=, dir= and repeat=.</summary>
        public Steps ReadSteps(Request request, int stepMs = Options.UsualStepMs) => Options.ReadSteps(request, _scheduler.PeriodUs, stepMs, request.IsEmpty ? null : "forward|reverse");

        /// <summary>Reads step= and repeat=, and dir= if it has other <paramref name="directions"/> than the usual.</summary>
        public Steps ReadSteps(Request request, int stepMs, string? directions) => Options.ReadSteps(request, _scheduler.PeriodUs, stepMs, directions);

        public void NoteIfTooFast(Request request, int shortestMs) => Approximations.NoteIfTooFast(request, shortestMs, _scheduler.PeriodUs);

        public IWorkspace WorkspaceFor(Request request) => new Workspace(_heap, request);
    }
}
