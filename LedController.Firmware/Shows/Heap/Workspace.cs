using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Lets the engine prepare an animation for one command, whose error it is if the heap is short.</summary>
    public sealed class Workspace : IWorkspace
    {
        private const string What = "this animation";

        private readonly HeapGuard _heap;
        private readonly Outcome _outcome;

        public Workspace(HeapGuard heap, Outcome outcome)
        {
            _heap = heap;
            _outcome = outcome;
        }

        public bool Claim(long bytes) => _heap.Claim(_outcome, bytes, What);

        public bool Borrow(long bytes) => _heap.Borrow(_outcome, bytes, What);

        public void KeepUp() => _outcome.Pacer.KeepUp();
    }
}
