using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>What the commands that use a CAT9532's pins and registers share.</summary>
    public static class Cat9532Pins
    {
        /// <summary>The words for the modes, in the order of the driver's.</summary>
        public const string Modes = "led|in|low|high";

        /// <summary>What to say when <see cref="AreLitUncounted"/> holds.</summary>
        public const string Uncounted = "CAT9532 LEDs are left out until cat9532.current is set";

        private const string ChipPrefix = "cat9532:";

        public static string ModeOf(Outputs outputs, int channel) => Choices.Split(Modes)[(int)outputs.ChipOf(channel).GetPinMode(channel & 15)];

        /// <summary>Reads the present word as some of the first <paramref name="count"/> pins: a list of their numbers, or a zone.</summary>
        public static LedSet Parse(Request request, Zones zones, int count)
        {
            string word = request.Present();
            LedSet? zone = zones.Find(word);
            if (zone == null)
            {
                int start = word.IndexOf(ChipPrefix) == 0 ? request.Start + ChipPrefix.Length : request.Start;
                return LedList.Parse(request, start, request.End, Channels.Cat9532, count).InRisingOrder();
            }

            if (zone.CountWithin(Channels.Cat9532, Channels.Cat9532 + count) < zone.Count)
            {
                request.Fail("zone " + word + " must hold only pins from cat9532:0-" + (count - 1));
            }

            return zone.InRisingOrder();
        }

        /// <summary>Gives pins a mode, and writes their chips now.</summary>
        public static void SetMode(Outcome outcome, Outputs outputs, Wires wires, LedSet pins, Cat9532PinMode mode)
        {
            outputs.SetPinMode(pins, mode, outcome.Pacer);
            for (int chip = 0; chip < wires.Bank.Chips.Length; chip++)
            {
                int first = Channels.Cat9532 + (16 * chip);
                if (pins.CountWithin(first, first + 16) > 0 && !wires.Confirm(chip))
                {
                    outcome.Note(TargetText.NameCat9532(wires.Bank, chip) + " does not answer; it will show this when it is back");
                }

                outcome.Pacer.KeepUp();
            }
        }

        /// <summary>Returns those of some pins that read low. A chip that does not answer has none.</summary>
        public static LedSet FindLow(Cat9532Bank bank, LedSet pins, IPacer pacer)
        {
            LedSet low = LedSet.Empty;
            for (int chip = 0; chip < bank.Chips.Length; chip++)
            {
                int first = Channels.Cat9532 + (16 * chip);
                if (pins.CountWithin(first, first + 16) > 0 && bank.ReadInputs(chip, out int levels))
                {
                    foreach (int channel in pins.Within(first, first + 16).ToArray())
                    {
                        low = ((levels >> (channel & 15)) & 1) == 0 ? low.Union(LedSet.One(channel)) : low;
                    }

                    pacer.KeepUp();
                }
            }

            return low;
        }

        /// <summary>Returns whether CAT9532 LEDs are lit whose current is not known.</summary>
        public static bool AreLitUncounted(Outputs outputs)
        {
            bool isLit = false;
            foreach (Cat9532 chip in outputs.Devices.Cat9532s)
            {
                isLit |= chip.SumOfActualLevels > 0;
            }

            return isLit && outputs.Budget.Cat9532LedMicroamps == 0;
        }

        /// <summary>Records how a transaction ended, and fails if it did not work.</summary>
        public static bool Check(Outcome outcome, Outputs outputs, Cat9532Bank bank, int chip, I2cStatus status)
        {
            outputs.Changes |= Change.Cat9532;
            return bank.Record(chip, status) || FailSilent(outcome, bank, chip);
        }

        /// <summary>Sends a chip what waits for it, or fails. A chip that is down is not asked: on a stuck bus each try would cost a second.</summary>
        public static bool Settle(Outcome outcome, Wires wires, int chip)
        {
            wires.Confirm(chip);
            return !wires.Bank.IsDown(chip) || FailSilent(outcome, wires.Bank, chip);
        }

        private static bool FailSilent(Outcome outcome, Cat9532Bank bank, int chip) => outcome.Fail(TargetText.NameCat9532(bank, chip) + " does not answer; selftest says what to check");
    }
}
