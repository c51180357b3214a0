using LedController.Drivers;
using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>The lines of <c>status</c> that are about the chips and their current.</summary>
    public sealed class ChipReport
    {
        private readonly Outputs _outputs;
        private readonly Wires _wires;
        private readonly Scheduler _scheduler;
        private readonly SerialWriter _writer;

        public ChipReport(Outputs outputs, Wires wires, Scheduler scheduler, SerialWriter writer)
        {
            _outputs = outputs;
            _wires = wires;
            _scheduler = scheduler;
            _writer = writer;
        }

        public void Write()
        {
            WriteChain();
            WriteCat9532s();
            foreach (Chip chip in Chip.All)
            {
                if (chip.IsDimmer && chip.First != Channels.Brightness)
                {
                    WriteBacklights(chip);
                }
            }

            WritePower();
        }

        private void WriteChain()
        {
            LedSet chain = _outputs.ChainLeds;
            _writer.WriteLine(chain.Count == 0 ? "cat4016 absent" : "cat4016 " + Format.Count(chain.Count / 16, "chip") + ", " + _outputs.Chain.CountLit(chain.Bounds) + " of " + chain.Count
                + " LEDs lit, brightness " + Format.Percent(_outputs.LevelOf(Channels.Brightness)));
        }

        private void WriteCat9532s()
        {
            Cat9532Bank bank = _wires.Bank;
            if (bank.Chips.Length == 0)
            {
                _writer.WriteLine("cat9532 absent");
            }

            for (int i = 0; i < bank.Chips.Length; i++)
            {
                _wires.Confirm(i);
                string trouble = bank.IsBusStuck ? " does not answer: the I2C bus is stuck" : " does not answer";
                _writer.WriteLine(TargetText.NameCat9532(bank, i) + (bank.IsDown(i) ? trouble : " answers"));
            }
        }

        private void WriteBacklights(Chip kind)
        {
            if (!_outputs.Present.Contains(kind.First))
            {
                _writer.WriteLine(kind.Name + " absent");
            }

            foreach (Backlight backlight in _outputs.Devices.Backlights)
            {
                if (Chip.Of(backlight.Channel) == kind)
                {
                    string line = Backlights.NameOf(backlight, _outputs, _scheduler) + " " + Format.Level(_outputs.LevelOf(backlight.Channel));
                    if (backlight.Driver is Cat4106 chip)
                    {
                        line += ", " + Backlights.Examine(backlight, chip, _scheduler);
                    }

                    _writer.WriteLine(line);
                }
            }
        }

        private void WritePower()
        {
            PowerBudget budget = _outputs.Budget;
            string limit = budget.LimitMicroamps == 0 ? "off" : (budget.LimitMicroamps / 1000) + " mA scales to " + Format.Percent(budget.Scale) + " (it limits the average, not the peak)";
            string caveat = Cat9532Pins.AreLitUncounted(_outputs) ? "; " + Cat9532Pins.Uncounted : string.Empty;
            _writer.WriteLine("power " + ((_wires.EstimateMicroamps() + 500) / 1000) + " mA estimated, budget " + limit + caveat);
        }
    }
}
