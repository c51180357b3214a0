using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class GpioCommand : Command
    {
        private readonly Targets _targets;
        private readonly Zones _zones;
        private readonly Outputs _outputs;
        private readonly Wires _wires;
        private readonly LiveSettings _settings;
        private readonly SerialWriter _writer;

        public GpioCommand(Targets targets, Zones zones, Outputs outputs, Wires wires, LiveSettings settings, SerialWriter writer)
        {
            _targets = targets;
            _zones = zones;
            _outputs = outputs;
            _wires = wires;
            _settings = settings;
            _writer = writer;
        }

        public override string Forms => "gpio; gpio PIN [in|low|high|led]";

        public override string Summary => "use CAT9532 pins as inputs and outputs";

        public override string Example => "gpio 15 in";

        public override string Details => "PIN is a CAT9532 LED's number, a list or a zone. Without a mode it is read";

        public override void Run(Request request)
        {
            int count = _targets.Require(request, Channels.Cat9532).Count;
            LedSet pins = request.Next() ? Cat9532Pins.Parse(request, _zones, count) : _outputs.IoPins;
            int mode = request.Next() ? request.AsChoice(Cat9532Pins.Modes) : -1;
            if (request.Finish() && mode < 0)
            {
                Read(request, pins);
            }
            else if (request.Ok)
            {
                SetMode(request, pins, (Cat9532PinMode)mode);
            }
        }

        private void SetMode(Request request, LedSet pins, Cat9532PinMode mode)
        {
            LedSet buttons = _settings.Current.ButtonPins(request.Pacer).Intersect(pins);
            if (buttons.Count > 0 && mode is Cat9532PinMode.OutputLow or Cat9532PinMode.OutputHigh)
            {
                string list = TargetText.WriteList(buttons, Channels.Cat9532);
                request.Fail("pin " + list + " is a button; button delete " + list + " frees it");
                return;
            }

            Settings settings = new(_settings.Current);
            settings.IoPins = mode == Cat9532PinMode.Led ? settings.IoPins.Except(pins) : settings.IoPins.Union(pins);
            if (settings.Differs(_settings.Current, Key.Cat9532Io))
            {
                if (!_settings.Check(request, settings, Key.Cat9532Io))
                {
                    return;
                }

                _settings.Adopt(request, settings, Key.Cat9532Io);
            }

            Cat9532Pins.SetMode(request, _outputs, _wires, pins, mode);
        }

        private void Read(Request request, LedSet pins)
        {
            int chip = -1;
            int levels = 0;
            foreach (int channel in pins.ToArray())
            {
                int pin = channel - Channels.Cat9532;
                if (pin >> 4 != chip)
                {
                    chip = pin >> 4;
                    if (!Cat9532Pins.Settle(request, _wires, chip) || !Cat9532Pins.Check(request, _outputs, _wires.Bank, chip, _outputs.ChipOf(channel).TryReadInputs(out levels)))
                    {
                        return;
                    }
                }

                _writer.WriteLine("gpio " + pin + " " + Cat9532Pins.ModeOf(_outputs, channel) + " reads " + ((levels >> (pin & 15)) & 1));
            }
        }
    }
}
