using LedController.Drivers;

namespace LedController.Emulators
{
    /// <summary>A GPIO input on an emulated CAT4106's FAULT, with its pull-up.</summary>
    public sealed class EmulatedFaultPin : IInputPin
    {
        private readonly Cat4106Emulator _chip;

        /// <summary>Initializes a new instance of the <see cref="EmulatedFaultPin"/> class.</summary>
        /// <param name="chip">The chip.</param>
        public EmulatedFaultPin(Cat4106Emulator chip) => _chip = chip;

        /// <summary>Gets the number of reads.</summary>
        public int ReadCount { get; private set; }

        /// <summary>Gets a value indicating whether it was disposed.</summary>
        public bool IsDisposed { get; private set; }

        /// <inheritdoc/>
        public bool Read()
        {
            ReadCount++;
            return !_chip.IsFaultFlagged;
        }

        /// <inheritdoc/>
        public void Dispose() => IsDisposed = true;
    }
}
