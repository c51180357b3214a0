namespace LedController.Emulators
{
    /// <summary>A CAT32 in one of its dimming circuits.</summary>
    public sealed class Cat32Emulator
    {
        // The datasheet's section on dimming with a PWM signal.
        private const int LowestPwmHz = 5_000;
        private const int HighestPwmHz = 40_000;

        private readonly double _minimumShare;

        /// <summary>Initializes a new instance of the <see cref="Cat32Emulator"/> class, shut down.</summary>
        /// <param name="clock">The time.</param>
        /// <param name="circuit">How it is wired.</param>
        /// <param name="minimumShare">The least current as a share of the full one, for the filtered and logic circuits.</param>
        public Cat32Emulator(IEmulatorClock clock, Cat32Circuit circuit = Cat32Circuit.ShutdownPwm, double minimumShare = 0)
        {
            Circuit = circuit;
            _minimumShare = minimumShare;
            Shutdown = new Wire(clock, idlesHigh: false);
            Control = new Wire(clock, idlesHigh: false);
            Shutdown.Changed += Check;
            Control.Changed += Check;
        }

        /// <summary>Raised after each change of an input.</summary>
        public event ChangeHandler? Changed;

        /// <summary>Gets how it is wired.</summary>
        public Cat32Circuit Circuit { get; }

        /// <summary>Gets SHDN, which is active low and has a pull-down fitted.</summary>
        public Wire Shutdown { get; }

        /// <summary>Gets the input of the circuit on RSET.</summary>
        public Wire Control { get; }

        /// <summary>Gets the limits that were broken.</summary>
        public ViolationLog Violations { get; } = new("CAT32");

        /// <summary>Gets the mean LED current as a share of the full one, 0 to 1.</summary>
        public double Brightness => Shutdown.HighShare * Circuit switch
        {
            Cat32Circuit.RsetPwm => 1 - Control.HighShare,
            Cat32Circuit.FilteredPwm => 1 - (Control.HighShare * (1 - _minimumShare)),
            Cat32Circuit.LogicStep => _minimumShare + (Control.HighShare * (1 - _minimumShare)),
            _ => 1,
        };

        private void Check()
        {
            CheckFrequency(Shutdown, "SHDN");
            if (Circuit == Cat32Circuit.RsetPwm)
            {
                CheckFrequency(Control, "RSET");
            }
            else if (Circuit == Cat32Circuit.LogicStep && Control.FrequencyHz != 0)
            {
                Violations.Add("the logic step is driven by PWM");
            }

            Changed?.Invoke();
        }

        private void CheckFrequency(Wire wire, string pin)
        {
            if (wire.FrequencyHz is not 0 and (< LowestPwmHz or > HighestPwmHz))
            {
                Violations.Add("PWM on " + pin + " at " + wire.FrequencyHz + " Hz is outside 5 to 40 kHz");
            }
        }
    }
}
