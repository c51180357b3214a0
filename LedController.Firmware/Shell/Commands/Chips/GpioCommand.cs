using LedController.Drivers;
using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class GpioCommand : Command
    {
        private const string ChipPrefix = "cat9532:";

        private readonly Targets _targets;
        private readonly Outputs _outputs;
        private readonly Wires _wires;
        private readonly LiveSettings _settings;
        private readonly SerialWriter _writer;

        public GpioCommand(Targets targets, Outputs outputs, Wires wires, LiveSettings settings, SerialWriter writer)
        {
            _targets = targets;
            _outputs = outputs;
            _wires = wires;
            _settings = settings;
            _writer = writer;
        }

        public override string Forms => "gpio; gpio PIN [in|low|high|led]";

        public override string Summary => "use CAT9532 pins as inputs and outputs";

        public override string Example => "gpio 15 in";

        public override string Details => "PIN is a CAT9532 LED's number, or a list. Without a mode it is read";

        public override void Run(Request request)
        {
            int count = _targets.Require(request, Channels.Cat9532).Count;
            LedSet pins = _outputs.IoPins;
            if (request.Next())
            {
                int start = request.Present().IndexOf(ChipPrefix) == 0 ? request.Start + ChipPrefix.Length : request.Start;
                pins = LedList.Parse(request, start, request.End, Channels.Cat9532, count).InRisingOrder();
            }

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

            foreach (int channel in pins.ToArray())
            {
                _outputs.SetPinMode(channel, mode);
            }

            for (int chip = 0; chip < _wires.Bank.Chips.Length; chip++)
            {
                int first = Channels.Cat9532 + (16 * chip);
                if (pins.CountWithin(first, first + 16) > 0 && !_wires.Confirm(chip))
                {
                    request.Note(TargetText.NameCat9532(_wires.Bank, chip) + " does not answer; it will show this when it is back");
                }
            }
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
