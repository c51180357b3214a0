using LedController.Drivers;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class BenchCommand : Command
    {
        private const int Batches = 3;
        private const int Passes = 10;

        private readonly IClock _clock;
        private readonly HeapGuard _heap;
        private readonly SerialWriter _writer;

        public BenchCommand(IClock clock, HeapGuard heap, SerialWriter writer)
        {
            _clock = clock;
            _heap = heap;
            _writer = writer;
        }

        public override string Forms => "bench";

        public override string Summary => "measure the frame loop on this board";

        public override string Example => "bench";

        public override string Details => "Its last line compares this processor with the simulator's model of an ESP32";

        public override void Run(Request request)
        {
            if (!request.Finish())
            {
                return;
            }

            if (new Benchmark(_clock, _heap, request, _writer.WriteLine, Batches, Passes).Run())
            {
                _writer.WriteLine(Calibration.Compare(_clock, request.Pacer));
            }
            else
            {
                request.Note("this clock does not see the processor's work, as in the simulator with --speed instant, so there is nothing to measure");
            }
        }
    }
}
