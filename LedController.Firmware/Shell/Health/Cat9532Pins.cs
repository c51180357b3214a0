using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>What the commands that use a CAT9532's pins and registers share.</summary>
    public static class Cat9532Pins
    {
        /// <summary>The words for the modes, in the order of the driver's.</summary>
        public const string Modes = "led|in|low|high";

        public static string ModeOf(Outputs outputs, int channel) => Choices.Split(Modes)[(int)outputs.ChipOf(channel).GetPinMode(channel & 15)];

        /// <summary>Records how a transaction ended, and fails if it did not work.</summary>
        public static bool Check(Outcome outcome, Outputs outputs, Cat9532Bank bank, int chip, Drivers.I2cStatus status)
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
