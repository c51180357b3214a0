using System;

namespace LedController.Emulators
{
    /// <summary>A chain of CAT4016s. LED 0 is LED1 of the chip that the data enters first.</summary>
    public sealed class Cat4016Emulator
    {
        // Datasheet table 4.
        private const int ClockLimitHz = 25_000_000;
        private const int LatchWidthNanoseconds = 20;
        private const int LatchToClockNanoseconds = 800;

        private readonly IEmulatorClock _clock;

        // Both in the order sent: the top bit of byte 0 is LED16 of the farthest chip.
        private readonly byte[] _shifted;
        private readonly byte[] _latched;
        private long _latchEdgeNanoseconds = -LatchToClockNanoseconds;
        private long _clockedUntilNanoseconds;

        /// <summary>Initializes a new instance of the <see cref="Cat4016Emulator"/> class, freshly powered.</summary>
        /// <param name="clock">The time.</param>
        /// <param name="chipCount">The chips in the chain.</param>
        public Cat4016Emulator(IEmulatorClock clock, int chipCount)
        {
            _clock = clock;
            _shifted = new byte[2 * chipCount];
            _latched = new byte[2 * chipCount];
            Latch = new Wire(clock, idlesHigh: false);
            Blank = new Wire(clock, idlesHigh: true);
            Latch.Changed += OnLatch;
            Blank.Changed += OnChanged;
        }

        /// <summary>Raised whenever the latches are loaded or BLANK changes, so for every state that can be seen.</summary>
        public event ChangeHandler? Changed;

        /// <summary>Gets LATCH, which has a pull-down. The latches are transparent while it is high.</summary>
        public Wire Latch { get; }

        /// <summary>Gets BLANK, which has a pull-up. The LEDs are off while it is high.</summary>
        public Wire Blank { get; }

        /// <summary>Gets the limits that were broken.</summary>
        public ViolationLog Violations { get; } = new("CAT4016");

        /// <summary>Gets the number of LEDs.</summary>
        public int LedCount => 8 * _latched.Length;

        /// <summary>Gets the share of the time that latched LEDs are lit, 0 to 1.</summary>
        public double Brightness => 1 - Blank.HighShare;

        /// <summary>Gets the number of rising edges on CLK.</summary>
        public long ClockCount { get; private set; }

        /// <summary>Gets the number of rising edges on LATCH.</summary>
        public int LatchCount { get; private set; }

        /// <summary>Gets how many LEDs are latched on, whatever BLANK does.</summary>
        public int LatchedCount
        {
            get
            {
                int count = 0;
                foreach (byte value in _latched)
                {
                    for (int bits = value; bits != 0; bits &= bits - 1)
                    {
                        count++;
                    }
                }

                return count;
            }
        }

        /// <summary>Gets the latches as one hexadecimal number of four digits a chip, in which bit n is LED n.</summary>
        public string Frame => Hex.Of(_latched, _latched.Length, spaced: false);

        /// <summary>Tells whether an LED is latched on, whatever BLANK does.</summary>
        /// <param name="led">The LED.</param>
        /// <returns>The latch's state.</returns>
        public bool IsLatched(int led) => ((_latched[_latched.Length - 1 - (led >> 3)] >> (led & 7)) & 1) != 0;

        /// <summary>Tells whether an LED gives light.</summary>
        /// <param name="led">The LED.</param>
        /// <returns>Whether it is latched on and not blanked all the time.</returns>
        public bool IsLit(int led) => IsLatched(led) && Brightness > 0;

        /// <summary>Takes an SPI transfer that starts now.</summary>
        /// <param name="bytes">The bytes; bit 7 of each goes first.</param>
        /// <param name="clockHz">The clock rate.</param>
        /// <param name="mode">The SPI mode.</param>
        public void Shift(byte[] bytes, int clockHz, int mode)
        {
            if (clockHz > ClockLimitHz)
            {
                Violations.Add("CLK at " + clockHz + " Hz is above 25 MHz");
            }

            if (mode is 1 or 2)
            {
                Violations.Add("SPI mode " + mode + " changes SIN on the rising edge of CLK");
            }

            if (!Latch.IsSteadyLow)
            {
                Violations.Add("CLK runs while LATCH is high");
            }
            else if (_clock.NowNanoseconds - _latchEdgeNanoseconds < LatchToClockNanoseconds)
            {
                Violations.Add("CLK follows LATCH within 800 ns");
            }

            int entering = bytes.Length < _shifted.Length ? bytes.Length : _shifted.Length;
            for (int i = entering; i < _shifted.Length; i++)
            {
                _shifted[i - entering] = _shifted[i];
            }

            Array.Copy(bytes, bytes.Length - entering, _shifted, _shifted.Length - entering, entering);
            _clockedUntilNanoseconds = _clock.NowNanoseconds + (bytes.Length * 8_000_000_000L / clockHz);
            Clocked(8 * bytes.Length);
        }

        /// <summary>Clocks in ones as interference would. No controller is to blame, so nothing is flagged.</summary>
        /// <param name="clocks">The number of stray edges.</param>
        public void ShiftNoise(int clocks)
        {
            for (int n = 0; n < clocks && n < LedCount; n++)
            {
                int carry = 1;
                for (int i = _shifted.Length - 1; i >= 0; i--)
                {
                    carry |= _shifted[i] << 1;
                    _shifted[i] = (byte)carry;
                    carry >>= 8;
                }
            }

            Clocked(clocks);
        }

        /// <summary>Takes the supply away and restores it, which clears the shift registers and latches.</summary>
        public void PowerCycle()
        {
            Array.Clear(_shifted, 0, _shifted.Length);
            Load();
        }

        private void Clocked(int clocks)
        {
            ClockCount += clocks;
            if (!Latch.IsSteadyLow)
            {
                Load();
            }
        }

        private void OnLatch()
        {
            long now = _clock.NowNanoseconds;
            if (!Latch.IsSteadyLow)
            {
                if (now < _clockedUntilNanoseconds)
                {
                    Violations.Add("LATCH rises while CLK runs");
                }

                LatchCount++;
                Load();
            }
            else if (now - _latchEdgeNanoseconds < LatchWidthNanoseconds)
            {
                Violations.Add("a LATCH pulse is shorter than 20 ns");
            }

            _latchEdgeNanoseconds = now;
        }

        private void Load()
        {
            Array.Copy(_shifted, _latched, _latched.Length);
            OnChanged();
        }

        private void OnChanged() => Changed?.Invoke();
    }
}
