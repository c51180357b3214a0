namespace LedController.Shows
{
    /// <summary>Refuses work that would not fit in the heap, before it allocates.</summary>
    public sealed class HeapGuard
    {
        /// <summary>Left for what a command needs only while it runs: its words, its reply, and the runtime's call frames.</summary>
        /// <remarks>A frame that is drawn from within a command stacks its calls on the command's. With 8 KB, nanoCLR ran out there.</remarks>
        public const int ReserveBytes = 9 * 1024;

        // The part of the reserve that a command may borrow.
        private const int LendableBytes = 2560;

        // A measurement is made within a command, whose call frames and words already take at least this much of the reserve.
        private const int HeldBytes = 3 * 1024;

        // The libraries' file calls go some ten frames deeper than the rest of a command.
        private const int DriveCallBytes = 1632;

        private readonly IHeapMeter _meter;
        private readonly IReclaimer? _reclaimer;

        // What was spare at the last measurement, less every claim since. Measuring stops the world, so it is rare.
        private int _spareBytes;

        public HeapGuard(IHeapMeter meter, IReclaimer? reclaimer)
        {
            _meter = meter;
            _reclaimer = reclaimer;
        }

        /// <summary>Books heap that is about to be kept, or fails and names the size.</summary>
        public bool Claim(Outcome outcome, long bytes, string what)
        {
            if (bytes > _spareBytes && !Measure(outcome, bytes, 0, what))
            {
                return false;
            }

            _spareBytes -= (int)bytes;
            return true;
        }

        /// <summary>Checks that there is heap for something that the command lets go again.</summary>
        public bool Borrow(Outcome outcome, long bytes, string what) => bytes - LendableBytes <= _spareBytes || Measure(outcome, bytes, LendableBytes, what);

        /// <summary>Borrows for work on the drive. Unless there is plenty, it measures, which also joins the heap's free pieces.</summary>
        public bool BorrowForDrive(Outcome outcome, long bytes, string what) =>
            bytes + DriveCallBytes <= _spareBytes || Measure(outcome, bytes + DriveCallBytes, LendableBytes, what);

        /// <summary>Books a little heap without asking, so that the next check does not count on it.</summary>
        public void Expect(int bytes) => _spareBytes = _spareBytes > bytes ? _spareBytes - bytes : 0;

        private bool Measure(Outcome outcome, long bytes, int fromReserve, string what)
        {
            _spareBytes = _meter.MeasureFreeHeap() + HeldBytes - ReserveBytes;
            long missing = bytes - fromReserve - _spareBytes;
            if (missing > 0 && outcome.Ok && _reclaimer != null && _reclaimer.Reclaim(missing))
            {
                _spareBytes = _meter.MeasureFreeHeap() + HeldBytes - ReserveBytes;
            }

            long spare = (long)_spareBytes + fromReserve;
            return bytes <= spare || outcome.Fail(what + " needs " + bytes + " bytes of heap and " + (spare < 0 ? 0 : spare)
                + " are spare; make it smaller, stop an effect, or save unsaved animations");
        }
    }
}
