using LedController.Drivers;

namespace LedController.Emulators
{
    /// <summary>An SPI bus that clocks an emulated CAT4016 chain.</summary>
    public sealed class EmulatedSpi : ISpiOutput
    {
        private readonly Cat4016Emulator _chain;
        private readonly ManualClock _clock;

        /// <summary>Initializes a new instance of the <see cref="EmulatedSpi"/> class.</summary>
        /// <param name="chain">The chain.</param>
        /// <param name="clock">The time.</param>
        public EmulatedSpi(Cat4016Emulator chain, ManualClock clock)
        {
            _chain = chain;
            _clock = clock;
        }

        /// <summary>Gets or sets the clock rate, 1 MHz at first.</summary>
        public int ClockHz { get; set; } = 1_000_000;

        /// <summary>Gets or sets the SPI mode, 0 at first.</summary>
        public int Mode { get; set; }

        /// <summary>Gets or sets the time from a call to its first clock; at first an ESP32's 10 µs.</summary>
        public int SetupNanoseconds { get; set; } = 10_000;

        /// <summary>Gets the bytes of the last transfer, in the order sent.</summary>
        public byte[] LastTransfer { get; private set; } = new byte[0];

        /// <summary>Gets the number of transfers.</summary>
        public int TransferCount { get; private set; }

        /// <summary>Gets a value indicating whether it was disposed.</summary>
        public bool IsDisposed { get; private set; }

        /// <inheritdoc/>
        public void Write(ushort[] words)
        {
            byte[] bytes = new byte[2 * words.Length];
            for (int i = 0; i < words.Length; i++)
            {
                bytes[2 * i] = (byte)words[i];
                bytes[(2 * i) + 1] = (byte)(words[i] >> 8);
            }

            LastTransfer = bytes;
            TransferCount++;
            _clock.AdvanceNanoseconds(SetupNanoseconds);
            _chain.Shift(bytes, ClockHz, Mode);
            _clock.AdvanceNanoseconds(bytes.Length * 8_000_000_000L / ClockHz);
        }

        /// <inheritdoc/>
        public void Dispose() => IsDisposed = true;
    }
}
