using LedController.Drivers;

namespace LedController.Emulators
{
    /// <summary>A GPIO output that drives an emulated chip's input. Each edge takes a microsecond.</summary>
    public sealed class EmulatedPin : IOutputPin
    {
        private readonly Wire _wire;
        private readonly ManualClock _clock;

        /// <summary>Initializes a new instance of the <see cref="EmulatedPin"/> class.</summary>
        /// <param name="wire">The chip's input.</param>
        /// <param name="clock">The time.</param>
        public EmulatedPin(Wire wire, ManualClock clock)
        {
            _wire = wire;
            _clock = clock;
        }

        /// <summary>Gets a value indicating whether it was disposed.</summary>
        public bool IsDisposed { get; private set; }

        /// <inheritdoc/>
        public void Write(bool high)
        {
            _clock.DelayMicroseconds(1);
            _wire.Drive(high);
        }

        /// <inheritdoc/>
        public void Pulse()
        {
            bool wasLow = _wire.IsSteadyLow;
            Write(wasLow);
            Write(!wasLow);
        }

        /// <inheritdoc/>
        public void Dispose() => IsDisposed = true;
    }
}
