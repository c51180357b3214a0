using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Runs a typed line, and applies its cues together or not at all.</summary>
    public sealed class LineRunner : ILineRunner
    {
        // Booked for each line: what a command may leave behind without claiming it.
        private const int SmallChangeBytes = 768;

        private readonly CommandTable _commands;
        private readonly Show _show;
        private readonly HeapGuard _heap;

        public LineRunner(CommandTable commands, Show show, HeapGuard heap)
        {
            _commands = commands;
            _show = show;
            _heap = heap;
        }

        public void Run(Request request)
        {
            if (request.Ok && !request.IsEmpty)
            {
                _heap.Expect(SmallChangeBytes);
                _commands.Read(request)?.Run(request);
                _show.Commit(request);
            }
        }
    }
}
