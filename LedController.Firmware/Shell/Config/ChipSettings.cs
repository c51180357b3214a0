using LedController.Drivers;
using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Hands the chips and the power budget those settings that apply at once.</summary>
    public static class ChipSettings
    {
        /// <summary>Returns the channels that a board has when it starts with some settings.</summary>
        public static LedSet FindChannels(Settings settings)
        {
            LedSet channels = LedSet.Range(0, 16 * settings[Key.Cat4016Chips]);
            foreach (Chip chip in Chip.All)
            {
                bool isDeclaredByList = chip.First > 0 && (chip.First != Channels.Brightness || settings.IsOn(Key.Cat4016Chips));
                int count = isDeclaredByList ? settings.CountOf(chip.DeclaredBy) : 0;
                channels = channels.Union(LedSet.Range(chip.First, chip.First + (chip.IsDimmer ? count : 16 * count)));
            }

            return channels;
        }

        public static void Adopt(Settings settings, Outputs outputs, Show show, IPacer pacer)
        {
            PowerBudget budget = outputs.Budget;
            budget.ChainLedMicroamps = ToMicroamps(Cat4016Design.LedMilliamps(settings[Key.Cat4016Rset]));
            budget.Cat9532LedMicroamps = settings[Key.Cat9532Current] * 1000;
            budget.LimitMicroamps = settings.IsOn(Key.PowerBudget) ? settings[Key.PowerBudget] * 1000 : 0;
            foreach (Backlight backlight in outputs.Devices.Backlights)
            {
                Adopt(settings, backlight, backlight.Channel - Chip.Of(backlight.Channel).First);
            }

            outputs.SetPinMode(outputs.IoPins.Except(settings.IoPins), Cat9532PinMode.Led, pacer);
            LedSet declared = settings.IoPins.Intersect(outputs.Usable);
            if (declared.Count > 0)
            {
                show.Withdraw(declared);
                outputs.SetPinMode(declared, Cat9532PinMode.Input, pacer);
            }
        }

        private static void Adopt(Settings settings, Backlight backlight, int index)
        {
            if (backlight.Driver is Cat4106 chip)
            {
                chip.MinimumPulseNanoseconds = settings.For(Key.Cat4106MinPulse, index);
                backlight.FullMicroamps = ToMicroamps(Cat4106Design.LedMilliamps(settings.For(Key.Cat4106Rset, index))) * settings.For(Key.Cat4106Strings, index);
            }
            else
            {
                backlight.FullMicroamps = ToMicroamps(Cat32Design.LedMilliamps(settings.For(Key.Cat32Rset, index)));
            }
        }

        private static int ToMicroamps(double milliamps) => (int)((milliamps * 1000) + 0.5);
    }
}
