using System.Collections;
using LedController.Emulators;

namespace VirtualEsp32
{
    /// <summary>
    /// A virtual ESP32 with emulated chips wired to it by pin number, as a board file says. The wiring is physical:
    /// it stays as it is when the firmware's settings change.
    /// </summary>
    public sealed class Breadboard : WireProbe, IWiring, IEmulatorClock
    {
        private readonly Wire?[] _wires = new Wire?[ChipModel.PinLimit];
        private readonly PinPull[] _pulls = new PinPull[ChipModel.PinLimit];
        private readonly object?[] _signalNames = new object?[ChipModel.PinLimit];
        private readonly int _spiClockPin;
        private readonly int _spiDataPin;
        private readonly int _sdaPin;
        private readonly int _sclPin;
        private readonly int _faultPin = BoardReader.NoPin;

        /// <summary>Initializes a new instance of the <see cref="Breadboard"/> class.</summary>
        public Breadboard(SettingReader settings)
        {
            BoardReader board = new(settings);
            Machine = new Esp32(new ChipModel(board.Text("board.chip"))) { Wiring = this };
            Machine.Probes.Add(this);

            int chips = board.Number("cat4016.chips");
            if (chips > 0)
            {
                Cat4016 = new Cat4016Emulator(this, chips);
                _spiClockPin = Connect(board.Pin("cat4016.clk"), null, PinPull.Floating, "cat4016_clk");
                _spiDataPin = Connect(board.Pin("cat4016.sin"), null, PinPull.Floating, "cat4016_sin");
                Connect(board.Pin("cat4016.latch"), Cat4016.Latch, PinPull.WeakLow, "cat4016_latch");
                if (Connect(board.Pin("cat4016.blank"), Cat4016.Blank, PinPull.High, "cat4016_blank") == BoardReader.NoPin)
                {
                    Cat4016.Blank.Drive(false);
                }
            }

            int[] addresses = board.Addresses("cat9532.addresses");
            Cat9532s = new Cat9532Emulator[addresses.Length];
            for (int i = 0; i < addresses.Length; i++)
            {
                Cat9532s[i] = new Cat9532Emulator(this, addresses[i]);
            }

            if (addresses.Length > 0)
            {
                _sdaPin = Connect(board.Pin("cat9532.sda"), null, PinPull.High, "cat9532_sda");
                _sclPin = Connect(board.Pin("cat9532.scl"), null, PinPull.High, "cat9532_scl");
                Connect(board.Pin("cat9532.reset"), SharedReset(), PinPull.High, "cat9532_reset");
            }

            if (board.Pin("cat4106.enable") != BoardReader.NoPin)
            {
                Cat4106 = new Cat4106Emulator(this);
                Connect(board.Pin("cat4106.enable"), Cat4106.Enable, PinPull.Low, "cat4106_enable");
                _faultPin = Connect(board.Pin("cat4106.fault"), null, PinPull.High, "cat4106_fault");
            }

            if (board.Pin("cat32.shdn") != BoardReader.NoPin)
            {
                Cat32 = new Cat32Emulator(this, CircuitOf(board.Text("cat32.dimming")), board.Share("cat32.minimum"));
                Connect(board.Pin("cat32.shdn"), Cat32.Shutdown, PinPull.Low, "cat32_shdn");
                if (Cat32.Circuit != Cat32Circuit.ShutdownPwm)
                {
                    Connect(board.Pin("cat32.control"), Cat32.Control, PinPull.Low, "cat32_control");
                }
            }

            bool usb = board.Text("console.usb") == "on";
            Connect(usb ? 1 : board.Pin("console.tx"), null, PinPull.High, "console_tx");
            Connect(usb ? 3 : board.Pin("console.rx"), null, PinPull.High, "console_rx");
        }

        /// <summary>Gets the ESP32.</summary>
        public Esp32 Machine { get; }

        /// <summary>Gets the CAT4016 chain, if the board has one.</summary>
        public Cat4016Emulator? Cat4016 { get; }

        /// <summary>Gets the CAT9532s in the order of the board's addresses.</summary>
        public Cat9532Emulator[] Cat9532s { get; }

        /// <summary>Gets the CAT4106, if the board has one.</summary>
        public Cat4106Emulator? Cat4106 { get; }

        /// <summary>Gets the CAT32, if the board has one.</summary>
        public Cat32Emulator? Cat32 { get; }

        /// <summary>Gets or sets a value indicating whether the BOOT button is pressed.</summary>
        public bool IsBootHeld { get; set; }

        /// <summary>
        /// Gets or sets how long BOOT reads low after its pull-up is turned on. With the 100 nF that many boards put across
        /// the button, the pull-up of about 45 kΩ takes 6.2 ms to reach three quarters of the supply.
        /// </summary>
        public long BootRiseNs { get; set; } = 6_200_000;

        /// <inheritdoc/>
        public long NowNanoseconds => Machine.NowNs;

        /// <summary>Gets every datasheet violation and ESP32 trap so far.</summary>
        public string[] Violations
        {
            get
            {
                ArrayList found = new();
                Collect(found, Cat4016?.Violations);
                foreach (Cat9532Emulator chip in Cat9532s)
                {
                    Collect(found, chip.Violations);
                }

                Collect(found, Cat4106?.Violations);
                Collect(found, Cat32?.Violations);
                foreach (string trap in Machine.Traps)
                {
                    found.Add("ESP32: " + trap);
                }

                return (string[])found.ToArray(typeof(string));
            }
        }

        /// <summary>Names the signal on a GPIO, or gives null if nothing is wired to it.</summary>
        public string? SignalOn(int pin) => (string?)_signalNames[pin];

        /// <summary>Finds the CAT9532 at an address, or null.</summary>
        public Cat9532Emulator? FindCat9532(int address)
        {
            foreach (Cat9532Emulator chip in Cat9532s)
            {
                if (chip.Address == address)
                {
                    return chip;
                }
            }

            return null;
        }

        /// <inheritdoc/>
        public PinPull Sense(int pin)
        {
            bool pulledLow = (pin == Machine.Chip.BootPin && IsBootHeld) || (pin == _faultPin && Cat4106!.IsFaultFlagged);
            return pulledLow ? PinPull.Low : _pulls[pin];
        }

        /// <inheritdoc/>
        public long RiseNs(int pin) => pin == Machine.Chip.BootPin ? BootRiseNs : 0;

        /// <inheritdoc/>
        public bool Answer(I2cTransfer transfer)
        {
            Cat9532Emulator? chip = transfer.DataPin == _sdaPin && transfer.ClockPin == _sclPin ? FindCat9532(transfer.Address) : null;
            return chip is not null && (transfer.IsRead
                ? chip.Read(transfer.Data, transfer.Data.Length, transfer.ClockHz)
                : chip.Write(transfer.Data, transfer.Data.Length, transfer.ClockHz));
        }

        /// <inheritdoc/>
        public void PowerCycle()
        {
            Cat4016?.PowerCycle();
            Cat4106?.PowerCycle();
            foreach (Cat9532Emulator chip in Cat9532s)
            {
                chip.PowerCycle();
            }
        }

        /// <inheritdoc/>
        public override void OnLevel(long timeNs, int pin, bool high) => _wires[pin]?.Drive(high);

        /// <inheritdoc/>
        public override void OnPwm(long timeNs, int pin, int frequencyHz, double highShare) => _wires[pin]?.Drive(frequencyHz, highShare);

        /// <inheritdoc/>
        public override void OnSpi(long timeNs, SpiTransfer transfer)
        {
            if (transfer.ClockPin == _spiClockPin)
            {
                Cat4016?.Shift(transfer.DataPin == _spiDataPin ? transfer.Data : new byte[transfer.Data.Length], transfer.ClockHz, transfer.Mode);
            }
        }

        private static Cat32Circuit CircuitOf(string dimming) => dimming switch
        {
            "rset" => Cat32Circuit.RsetPwm,
            "dc" => Cat32Circuit.FilteredPwm,
            "logic" => Cat32Circuit.LogicStep,
            _ => Cat32Circuit.ShutdownPwm,
        };

        private static void Collect(ArrayList found, ViolationLog? log)
        {
            for (int i = 0; log is not null && i < log.Count; i++)
            {
                found.Add(log[i]);
            }
        }

        private int Connect(int pin, Wire? wire, PinPull pull, string name)
        {
            if (pin != BoardReader.NoPin)
            {
                _wires[pin] = wire;
                _pulls[pin] = pull;
                _signalNames[pin] = name;
            }

            return pin;
        }

        private Wire SharedReset()
        {
            Wire line = new(this, idlesHigh: true);
            line.Changed += () =>
            {
                foreach (Cat9532Emulator chip in Cat9532s)
                {
                    chip.Reset.Drive(!line.IsSteadyLow);
                }
            };
            return line;
        }
    }
}
