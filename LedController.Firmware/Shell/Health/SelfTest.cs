using LedController.Drivers;
using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>The first-time wiring check. What the firmware can read, it judges; for the rest it says what a person should see.</summary>
    public sealed class SelfTest
    {
        private const int SlowestStepMs = 150;
        private const int WalkMs = 10_000;
        private const int HoldMs = 1000;

        private readonly Stage _stage;
        private readonly Outputs _outputs;
        private readonly Wires _wires;
        private readonly Scheduler _scheduler;
        private readonly IClock _clock;
        private readonly LiveSettings _settings;
        private readonly SerialReader _reader;
        private readonly SerialWriter _writer;
        private int _failures;
        private bool _isInterrupted;

        public SelfTest(Stage stage, Outputs outputs, Wires wires, Scheduler scheduler, IClock clock, LiveSettings settings, SerialReader reader, SerialWriter writer)
        {
            _stage = stage;
            _outputs = outputs;
            _wires = wires;
            _scheduler = scheduler;
            _clock = clock;
            _settings = settings;
            _reader = reader;
            _writer = writer;
        }

        public void Run(Outcome outcome)
        {
            if (!StreamLock.CheckFree(outcome, _stage))
            {
                return;
            }

            _stage.Suspend(_scheduler.NextFrameUs);
            RunAll();
            _stage.Resume(_scheduler.NextFrameUs);
            if (_isInterrupted)
            {
                outcome.Fail("the self-test was interrupted");
            }
            else if (_failures > 0)
            {
                outcome.Fail(Format.Count(_failures, "check") + " failed; each FAIL line says what to look at");
            }
        }

        private void RunAll()
        {
            _writer.WriteLine("Watch the LEDs: the firmware cannot see them. Ctrl-C stops the test.");
            _wires.Bank.Retry();
            for (int chip = 0; chip < _wires.Bank.Chips.Length && !_isInterrupted; chip++)
            {
                CheckCat9532(chip);
            }

            if (_outputs.ChainLeds.Count > 0 && !_isInterrupted)
            {
                WalkChain();
            }

            DisplayTest displays = new(_settings.Current, _outputs, _writer);
            for (int holdMs; !_isInterrupted && (holdMs = displays.ShowNext()) > 0;)
            {
                Show(LedSet.Empty, 0, holdMs);
            }

            foreach (Backlight backlight in _outputs.Devices.Backlights)
            {
                if (!_isInterrupted)
                {
                    CheckBacklight(backlight);
                }
            }
        }

        private void CheckBacklight(Backlight backlight)
        {
            string name = Backlights.NameOf(backlight, _outputs, _scheduler);
            int index = backlight.Channel - Chip.Of(backlight.Channel).First;
            if (backlight.Driver is Cat4106 chip)
            {
                CheckCat4106(backlight, chip, name, index);
                WalkBacklight(name, backlight.Channel, "EN/PWM on " + Pin(Key.Cat4106Enable, index) + ", VIN, the inductor's supply and RSET");
            }
            else
            {
                WalkBacklight(name, backlight.Channel, "SHDN on " + Pin(Key.Cat32Shdn, index) + ", VIN, RSET and that cat32.dimming matches the circuit");
            }
        }

        private void CheckCat9532(int index)
        {
            Cat9532Bank bank = _wires.Bank;
            Cat9532 chip = bank.Chips[index];
            string name = TargetText.NameCat9532(bank, index);
            string bus = "SDA on " + Pin(Key.Cat9532Sda) + " and SCL on " + Pin(Key.Cat9532Scl);
            int first = Channels.Cat9532 + (16 * index);
            LedSet leds = _outputs.Usable.Within(first, first + 16);

            // A dim level and a blink put something other than the reset values into both engines.
            Show(LedSet.Range(first, first + 8), 500, 0);
            _outputs.Set(first + 8, first + 16, 500, 200);
            Show(LedSet.Empty, 0, 100);
            bool intact = false;
            bool answers = !bank.IsDown(index) && bank.Record(index, chip.TryVerify(out intact));
            Show(leds, 0, 0);
            if (!Judge(answers, name + " answers on I2C", bank.IsBusStuck
                ? "the bus is stuck: check " + bus + " for a short to ground and for pull-ups to 3.3 V"
                : "check its supply, that A2-A0 are wired for " + (chip.Address & 7) + ", that RESET is high, and " + bus))
            {
                return;
            }

            Judge(intact, name + " reads back what was written", "check for another device at this address, long wires or weak pull-ups");
            CheckButtons(name, _settings.Current.ButtonPins(_scheduler).Within(first, first + 16));
            _writer.WriteLine("LOOK " + name + ": its LEDs light one at a time from LED0; for a dark one check its polarity and resistor");
            LedSet stuck = LedSet.Empty;
            foreach (int channel in leds.ToArray())
            {
                Show(LedSet.One(channel), Level.Max, SlowestStepMs);
                bool isLow = !bank.IsDown(index) && bank.Record(index, chip.TryReadInputs(out int levels)) && ((levels >> (channel & 15)) & 1) == 0;
                stuck = isLow ? stuck : stuck.Union(LedSet.One(channel));
                Show(LedSet.One(channel), 0, 0);
            }

            if (!_isInterrupted)
            {
                Judge(stuck.Count == 0, name + " pulls each lit pin low", TargetText.Write(stuck, LedSet.Empty, _scheduler)
                    + " stayed high: check for a short to the supply; if all did, the chip may be a PCA9552, which swaps on and off");
            }
        }

        private void CheckButtons(string name, LedSet buttons)
        {
            if (buttons.Count > 0)
            {
                LedSet low = Cat9532Pins.FindLow(_wires.Bank, buttons, _scheduler);
                Judge(low.Count == 0, name + " finds its buttons released", "pin " + TargetText.WriteList(low, Channels.Cat9532) + " reads low: check for a stuck button, and the pull-up to 3.3 V");
            }
        }

        private void WalkChain()
        {
            int count = _outputs.ChainLeds.Count;
            LedSet dimmer = _outputs.Present.Within(Channels.Brightness, Channels.End);
            _writer.WriteLine("LOOK cat4016: " + count + " LEDs light one at a time, from LED1 of the nearest chip");
            _writer.WriteLine("  none: check CLK on " + Pin(Key.Cat4016Clk) + ", SIN on " + Pin(Key.Cat4016Sin) + ", LATCH on " + Pin(Key.Cat4016Latch)
                + ", that BLANK is low, and RSET");
            _writer.WriteLine("  it stops after a chip: check that chip's SOUT to the next SIN, and cat4016.chips");
            _writer.WriteLine("  several or at random: on 5 V the inputs need 3.5 V, so fit a level shifter; or lower cat4016.clock");
            Show(dimmer, Level.Max, 0);
            for (int led = 0; led < count && !_isInterrupted; led++)
            {
                _outputs.SetLevel(_outputs.ChainLeds.Bounds, 0);
                Show(LedSet.One(led), Level.Max, WalkMs / count < SlowestStepMs ? WalkMs / count : SlowestStepMs);
            }

            if (dimmer.Count > 0 && !_isInterrupted)
            {
                _writer.WriteLine("LOOK cat4016: the last LED dims to 5%; if not, check BLANK on " + Pin(Key.Cat4016Blank));
                Show(dimmer, 500, HoldMs);
            }

            Show(_outputs.ChainLeds, 0, 0);
        }

        private void CheckCat4106(Backlight backlight, Cat4106 chip, string name, int index)
        {
            if (!chip.HasFaultPin)
            {
                _writer.WriteLine("SKIP " + name + " diagnosis: FAULT is not wired");
                return;
            }

            Judge(Backlights.Diagnose(backlight, _scheduler) == Cat4106Fault.None, name + " powers up without a fault", "a string is shorted or open: check each string, "
                + "the VFMIN and VFMAX dividers, and the pull-up from FAULT on " + Pin(Key.Cat4106Fault, index) + " to 3.3 V");
        }

        private void WalkBacklight(string name, int channel, string advice)
        {
            _writer.WriteLine("LOOK " + name + ": dim, then brighter; if not, check " + advice);
            Show(LedSet.One(channel), 500, HoldMs);
            Show(LedSet.One(channel), 7500, HoldMs);
            Show(LedSet.One(channel), 0, 0);
        }

        private bool Judge(bool passed, string claim, string advice)
        {
            _failures += passed ? 0 : 1;
            _writer.WriteLine(passed ? "PASS " + claim : "FAIL " + claim + ": " + advice);
            return passed;
        }

        private string Pin(Key key, int index = 0) => "GPIO " + (_settings.Wiring.At(key, index) == Settings.None ? "none" : _settings.Wiring.At(key, index).ToString());

        // Sets a level, lets its frame go out, and leaves it for a while.
        private void Show(LedSet leds, int level, int holdMs)
        {
            _outputs.SetLevel(leds.Bounds, level);
            _outputs.Changes |= Change.Command;
            long untilUs = _clock.NowMicroseconds + (holdMs * 1000L);
            _scheduler.Settle();
            if (leds.CountWithin(Channels.Cat9532, Channels.Cat9532End) > 0)
            {
                _wires.Confirm((leds.Bounds[0] - Channels.Cat9532) >> 4);
            }

            while (!(_isInterrupted |= _reader.IsInterrupted(_clock.NowMicroseconds)) && _clock.NowMicroseconds < untilUs)
            {
                _scheduler.Idle();
            }
        }
    }
}
