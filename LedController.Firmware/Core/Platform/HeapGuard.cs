namespace LedController.Core
{
    /// <summary>Refuses work that would not fit in the heap, before it allocates.</summary>
    public sealed class HeapGuard
    {
        /// <summary>Left for what a command needs only while it runs: its words, its reply, and the runtime's call frames.</summary>
        public const int ReserveBytes = 8 * 1024;

        // The part of the reserve that a command may borrow.
        private const int LendableBytes = 2560;

        private readonly IPlatform _platform;

        // What was spare at the last measurement, less every claim since. Measuring stops the world, so it is rare.
        private int _spareBytes;

        public HeapGuard(IPlatform platform)
        {
            _platform = platform;
        }

        public IReclaimer? Reclaimer { get; set; }

        /// <summary>Books heap that is about to be kept, or fails the request and names the size.</summary>
        public bool Claim(Request request, long bytes, string what)
        {
            bool fits = Check(request, bytes, 0, what);
            _spareBytes -= fits ? (int)bytes : 0;
            return fits;
        }

        /// <summary>Checks that there is heap for something that the command lets go again.</summary>
        public bool Borrow(Request request, long bytes, string what) => Check(request, bytes, LendableBytes, what);

        /// <summary>Books a little heap without asking, so that the next check does not count on it.</summary>
        public void Expect(int bytes) => _spareBytes = _spareBytes > bytes ? _spareBytes - bytes : 0;

        private bool Check(Request request, long bytes, int fromReserve, string what)
        {
            if (bytes - fromReserve > _spareBytes)
            {
                _spareBytes = _platform.MeasureFreeHeap() - ReserveBytes;
                long missing = bytes - fromReserve - _spareBytes;
                if (missing > 0 && request.Ok && Reclaimer != null && Reclaimer.Reclaim(missing))
                {
                    _spareBytes = _platform.MeasureFreeHeap() - ReserveBytes;
                }
            }

            long spare = (long)_spareBytes + fromReserve;
            return bytes <= spare || request.Fail(what + " needs " + bytes + " bytes of heap and " + (spare < 0 ? 0 : spare)
                + " are spare; make it smaller, stop an effect, or save unsaved animations");
        }
    }
}
