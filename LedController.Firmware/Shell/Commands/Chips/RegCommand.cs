using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class RegCommand : Command
    {
        private const string Registers = "input0|input1|psc0|pwm0|psc1|pwm1|ls0|ls1|ls2|ls3";
        private const int FirstWritable = 2;

        private readonly Targets _targets;
        private readonly Outputs _outputs;
        private readonly Wires _wires;
        private readonly Settings _wiring;
        private readonly SerialWriter _writer;

        public RegCommand(Targets targets, Outputs outputs, Wires wires, Settings wiring, SerialWriter writer)
        {
            _targets = targets;
            _outputs = outputs;
            _wires = wires;
            _wiring = wiring;
            _writer = writer;
        }

        public override string Forms => "reg reset; reg ADDRESS [REGISTER [BYTE]]";

        public override string Summary => "read or write CAT9532 registers";

        public override string Example => "reg 60 pwm0";

        public override string Details => "Numbers are hexadecimal. REGISTER: input0, input1, psc0, pwm0, psc1, pwm1, ls0 to ls3, or 0 to 9";

        public override void Run(Request request)
        {
            _targets.Require(request, Channels.Cat9532);
            if (request.TakeIf("reset"))
            {
                Reset(request);
                return;
            }

            int chip = ReadChip(request);
            int register = request.Next() ? ReadRegister(request) : -1;
            int value = request.Next() ? request.AsByte(0, 255) : -1;
            if (value >= 0 && register < FirstWritable)
            {
                request.Fail(Choices.Split(Registers)[register] + " is read-only; psc0 to ls3 can be written");
            }

            if (!request.Finish() || !Cat9532Pins.Settle(request, _wires, chip))
            {
                return;
            }

            Cat9532 driver = _wires.Bank.Chips[chip];
            byte[] values = new byte[Cat9532.RegisterCount];
            if (!Cat9532Pins.Check(request, _outputs, _wires.Bank, chip, value < 0 ? driver.TryReadRegisters(values) : driver.TryWriteRegister(register, (byte)value)))
            {
                return;
            }

            if (value >= 0)
            {
                request.Note("the value stays until an LED or pin of this chip next changes");
                return;
            }

            string[] names = Choices.Split(Registers);
            for (int i = 0; i < names.Length; i++)
            {
                if (register < 0 || i == register)
                {
                    _writer.WriteLine(names[i] + " " + Format.Byte(values[i]));
                }
            }
        }

        private static int ReadRegister(Request request) =>
            request.Text[request.Start] is >= (byte)'0' and <= (byte)'9' ? request.AsByte(0, Cat9532.RegisterCount - 1) : request.AsChoice(Registers);

        private void Reset(Request request)
        {
            if (request.Finish() && (_wires.Bank.Reset() || request.Fail("RESET is not wired; give cat9532.reset a pin, then save and reboot")))
            {
                _wires.ConfirmAll();
            }
        }

        private int ReadChip(Request request)
        {
            int address = request.Next("ADDRESS") ? request.AsByte(Cat9532.DefaultI2cAddress, Cat9532.MaxI2cAddress) : 0;
            Cat9532[] chips = _wires.Bank.Chips;
            for (int i = 0; i < chips.Length; i++)
            {
                if (chips[i].Address == address)
                {
                    return i;
                }
            }

            request.Fail("there is no cat9532 at " + Format.Byte(address) + "; this board has " + _wiring.Text(Key.Cat9532Addresses));
            return 0;
        }
    }
}
