using LedController.Drivers;
using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Looks at the chips that can be read, a few times a second, and announces what changes.</summary>
    public sealed class ChipWatch
    {
        /// <summary>When the next look is due.</summary>
        public long DueUs;

        private const int EveryUs = 250_000;

        private readonly Outputs _outputs;
        private readonly Cat9532Bank _bank;
        private readonly IAnnouncer _announcer;
        private readonly IPacer _pacer;
        private int _announcedDown;

        // A bit for each backlight whose fault has been announced.
        private int _announcedFaults;

        public ChipWatch(Outputs outputs, Cat9532Bank bank, IAnnouncer announcer, IPacer pacer)
        {
            _outputs = outputs;
            _bank = bank;
            _announcer = announcer;
            _pacer = pacer;
        }

        public void Look(long nowUs)
        {
            DueUs = nowUs + EveryUs;
            if (_bank.Check(nowUs))
            {
                _outputs.Changes |= Change.Cat9532;
            }

            if (_bank.Down != _announcedDown || _bank.Wiped != 0)
            {
                AnnounceCat9532s();
            }

            Backlight[] backlights = _outputs.Devices.Backlights;
            for (int i = 0; i < backlights.Length; i++)
            {
                // An open string reads as "short or open" after the next enable, which is no news.
                Cat4106Fault fault = backlights[i].PollFault();
                if ((fault != Cat4106Fault.None) != (((_announcedFaults >> i) & 1) != 0))
                {
                    _announcedFaults ^= 1 << i;
                    AnnounceFault(backlights[i], fault);
                }
            }
        }

        private void AnnounceFault(Backlight backlight, Cat4106Fault fault) =>
            _announcer.Announce(Backlights.NameOf(backlight, _outputs, _pacer) + " " + (fault == Cat4106Fault.None ? "fault cleared" : Backlights.Describe(fault)));

        private void AnnounceCat9532s()
        {
            int changed = _bank.Down ^ _announcedDown;
            int wiped = _bank.Wiped & ~_bank.Down & ~changed;
            _announcedDown = _bank.Down;
            _bank.Wiped = 0;
            for (int chip = 0; chip < _bank.Chips.Length; chip++)
            {
                if (((changed >> chip) & 1) != 0)
                {
                    _announcer.Announce(TargetText.NameCat9532(_bank, chip) + DescribeChange(chip));
                }
                else if (((wiped >> chip) & 1) != 0)
                {
                    _announcer.Announce(TargetText.NameCat9532(_bank, chip) + " had lost its registers and is restored; check its supply and RESET");
                }
            }
        }

        private string DescribeChange(int chip)
        {
            if (((_announcedDown >> chip) & 1) == 0)
            {
                return " is back and restored";
            }

            return _bank.IsBusStuck ? " does not answer: the I2C bus is stuck; check SDA and SCL for a short; retrying" : " does not answer; check its supply, address pins, SDA and SCL; retrying";
        }
    }
}
