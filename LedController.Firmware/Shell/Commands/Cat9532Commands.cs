using LedController.Core;
using LedController.Drivers;

namespace LedController.Shell
{
    /// <summary>The commands that reach a CAT9532's registers and use its pins as I/O.</summary>
    internal static class Cat9532Commands
    {
        public const string Registers = "input0|input1|psc0|pwm0|psc1|pwm1|ls0|ls1|ls2|ls3";

        // In the order of Cat9532PinMode.
        private const string Modes = "led|in|low|high";

        public static void Reg(Context context, Request request)
        {
            Cat9532Bank bank = context.Outputs.Bank;
            Targets.Parse(request, "cat9532", context.Outputs.Present, null);
            if (request.TakeIf("reset"))
            {
                if (request.End() && (bank.Reset() || request.Fail("RESET is not wired; give cat9532.reset a pin, then save and reboot")))
                {
                    context.Outputs.Mark(Change.Cat9532 | Change.Command);
                }

                return;
            }

            int chip = ReadChip(context, request);
            int register = request.HasWord ? ReadRegister(request) : -1;
            int value = request.HasWord ? request.ToByte(request.Word("BYTE"), 0, 255) : -1;
            if (value >= 0 && register < 2)
            {
                request.Fail(Choices.Split(Registers)[register] + " is read-only; psc0 to ls3 can be written");
            }

            if (!request.End() || !Settle(context, request, chip))
            {
                return;
            }

            byte[] values = new byte[Cat9532.RegisterCount];
            if (value >= 0)
            {
                Check(context, request, chip, bank.Chips[chip].TryWriteRegister(register, (byte)value));
                request.Note("the value stays until an LED or pin of this chip next changes");
            }
            else if (Check(context, request, chip, bank.Chips[chip].TryReadRegisters(values)))
            {
                string[] names = Choices.Split(Registers);
                for (int i = register < 0 ? 0 : register; i < (register < 0 ? names.Length : register + 1); i++)
                {
                    context.Reply(names[i] + " " + Format.Byte(values[i]));
                }
            }
        }

        public static void Gpio(Context context, Request request)
        {
            Outputs outputs = context.Outputs;
            int count = Targets.Parse(request, "cat9532", outputs.Present, null).Count;
            string word = request.HasWord ? request.Word("PIN") : string.Empty;
            LedSet pins = word.Length == 0 || !request.Ok ? outputs.IoPins
                : Targets.ParseList(request, word.IndexOf("cat9532:") == 0 ? word.Substring(8) : word, Channels.Cat9532, count);
            int mode = request.HasWord ? request.Choice(request.Word("a mode"), Modes) : -1;
            if (!request.End())
            {
                return;
            }

            if (mode < 0)
            {
                ReplyPins(context, request, pins);
                return;
            }

            Settings settings = new(context.Settings);
            settings.IoPins = mode == 0 ? settings.IoPins.Except(pins) : settings.IoPins.Union(pins);
            if (SettingsCommands.Change(context, request, settings, Key.Cat9532Io) && mode > 0)
            {
                foreach (int channel in pins.ToArray())
                {
                    outputs.SetPinMode(channel, (Cat9532PinMode)mode);
                }
            }
        }

        public static string ModeOf(Outputs outputs, int channel) => Choices.Split(Modes)[(int)outputs.ChipOf(channel).GetPinMode(channel & 15)];

        private static void ReplyPins(Context context, Request request, LedSet pins)
        {
            int chip = -1;
            int levels = 0;
            foreach (int channel in pins.ToArray())
            {
                int pin = channel - Channels.Cat9532;
                if (pin >> 4 != chip)
                {
                    chip = pin >> 4;
                    if (!Settle(context, request, chip) || !Check(context, request, chip, context.Outputs.ChipOf(channel).TryReadInputs(out levels)))
                    {
                        return;
                    }
                }

                context.Reply("gpio " + pin + " " + ModeOf(context.Outputs, channel) + " reads " + ((levels >> (pin & 15)) & 1));
            }
        }

        // A chip that is down is not asked: on a stuck bus each try would cost a second.
        private static bool Settle(Context context, Request request, int chip)
        {
            context.Scheduler.Settle();
            return !context.Outputs.Bank.IsDown(chip) || FailSilent(context, request, chip);
        }

        private static bool Check(Context context, Request request, int chip, I2cStatus status)
        {
            context.Outputs.Mark(Change.Cat9532);
            return context.Outputs.Bank.Record(chip, status) || FailSilent(context, request, chip);
        }

        private static bool FailSilent(Context context, Request request, int chip) =>
            request.Fail(context.Outputs.Bank.Name(chip) + " does not answer; selftest says what to check");

        private static int ReadChip(Context context, Request request)
        {
            int address = request.ToByte(request.Word("ADDRESS"), Cat9532.DefaultI2cAddress, Cat9532.MaxI2cAddress);
            Cat9532[] chips = context.Outputs.Bank.Chips;
            for (int i = 0; i < chips.Length; i++)
            {
                if (chips[i].Address == address)
                {
                    return i;
                }
            }

            request.Fail("there is no cat9532 at " + Format.Byte(address) + "; this board has " + context.Startup.Wiring.Text(Key.Cat9532Addresses));
            return 0;
        }

        private static int ReadRegister(Request request)
        {
            string word = request.Word("REGISTER");
            return word[0] >= '0' && word[0] <= '9' ? request.ToByte(word, 0, Cat9532.RegisterCount - 1) : request.Choice(word, Registers);
        }
    }
}
