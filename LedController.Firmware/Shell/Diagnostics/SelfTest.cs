using LedController.Core;
using LedController.Drivers;

namespace LedController.Shell
{
    /// <summary>The first-time wiring check. What the firmware can read, it judges; for the rest it says what a person should see.</summary>
    internal sealed class SelfTest
    {
        private const int SlowestStepMs = 150;
        private const int WalkMs = 10_000;
        private const int HoldMs = 1000;

        private readonly Context _context;
        private readonly Outputs _outputs;
        private int _failures;
        private bool _isInterrupted;

        private SelfTest(Context context)
        {
            _context = context;
            _outputs = context.Outputs;
        }

        public static void Run(Context context, Request request)
        {
            if (!request.End())
            {
                return;
            }

            SelfTest test = new(context);
            context.Stage.Suspend();
            test.RunAll();
            context.Stage.Resume();
            if (test._isInterrupted || test._failures > 0)
            {
                request.Fail(test._isInterrupted ? "the self-test was interrupted" : Format.Count(test._failures, "check") + " failed; each FAIL line says what to look at");
            }
        }

        private void RunAll()
        {
            _context.Reply("Watch the LEDs: the firmware cannot see them. Ctrl-C stops the test.");
            _outputs.Bank.Retry();
            for (int chip = 0; chip < _outputs.Bank.Chips.Length && !_isInterrupted; chip++)
            {
                CheckCat9532(chip);
            }

            if (!_outputs.ChainLeds.IsEmpty && !_isInterrupted)
            {
                WalkChain();
            }

            if (_outputs.Devices.Cat4106 != null && !_isInterrupted)
            {
                CheckCat4106();
                WalkBacklight("cat4106", Channels.Cat4106, "EN/PWM on " + Pin(Key.Cat4106Enable) + ", VIN, the inductor's supply and RSET");
            }

            if (_outputs.Devices.Cat32 != null && !_isInterrupted)
            {
                WalkBacklight("cat32", Channels.Cat32, "SHDN on " + Pin(Key.Cat32Shdn) + ", VIN, RSET and that cat32.dimming matches the circuit");
            }
        }

        private void CheckCat9532(int index)
        {
            Cat9532Bank bank = _outputs.Bank;
            Cat9532 chip = bank.Chips[index];
            string name = bank.Name(index);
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
            _context.Reply("LOOK " + name + ": its LEDs light one at a time from LED0; for a dark one check its polarity and resistor");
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
                Judge(stuck.IsEmpty, name + " pulls each lit pin low", Targets.Write(stuck, LedSet.Empty, _context.Scheduler)
                    + " stayed high: check for a short to the supply; if all did, the chip may be a PCA9552, which swaps on and off");
            }
        }

        private void WalkChain()
        {
            int count = _outputs.ChainLeds.Count;
            LedSet dimmer = _outputs.Present.Within(Channels.Brightness, Channels.End);
            _context.Reply("LOOK cat4016: " + count + " LEDs light one at a time, from LED1 of the nearest chip");
            _context.Reply("  none: check CLK on " + Pin(Key.Cat4016Clk) + ", SIN on " + Pin(Key.Cat4016Sin) + ", LATCH on " + Pin(Key.Cat4016Latch)
                + ", that BLANK is low, and RSET");
            _context.Reply("  it stops after a chip: check that chip's SOUT to the next SIN, and cat4016.chips");
            _context.Reply("  several or at random: on 5 V the inputs need 3.5 V, so fit a level shifter; or lower cat4016.clock");
            Show(dimmer, Level.Max, 0);
            for (int led = 0; led < count && !_isInterrupted; led++)
            {
                _outputs.SetLevel(_outputs.ChainLeds.Bounds, 0);
                Show(LedSet.One(led), Level.Max, WalkMs / count < SlowestStepMs ? WalkMs / count : SlowestStepMs);
            }

            if (!dimmer.IsEmpty && !_isInterrupted)
            {
                _context.Reply("LOOK cat4016: the last LED dims to 5%; if not, check BLANK on " + Pin(Key.Cat4016Blank));
                Show(dimmer, 500, HoldMs);
            }

            Show(_outputs.ChainLeds, 0, 0);
        }

        private void CheckCat4106()
        {
            if (!_outputs.Devices.Cat4106!.HasFaultPin)
            {
                _context.Reply("SKIP cat4106 diagnosis: FAULT is not wired");
                return;
            }

            Judge(StatusCommands.Diagnose(_context) == Cat4106Fault.None, "cat4106 powers up without a fault", "a string is shorted or open: check each string, "
                + "the VFMIN and VFMAX dividers, and the pull-up from FAULT on " + Pin(Key.Cat4106Fault) + " to 3.3 V");
        }

        private void WalkBacklight(string name, int channel, string advice)
        {
            _context.Reply("LOOK " + name + ": dim, then brighter; if not, check " + advice);
            Show(LedSet.One(channel), 500, HoldMs);
            Show(LedSet.One(channel), 7500, HoldMs);
            Show(LedSet.One(channel), 0, 0);
        }

        private bool Judge(bool passed, string claim, string advice)
        {
            _failures += passed ? 0 : 1;
            _context.Reply(passed ? "PASS " + claim : "FAIL " + claim + ": " + advice);
            return passed;
        }

        private string Pin(Key key) => "GPIO " + _context.Startup.Wiring.Text(key);

        // Sets a level, lets its frame go out, and leaves it for a while.
        private void Show(LedSet leds, int level, int holdMs)
        {
            _outputs.SetLevel(leds.Bounds, level);
            _outputs.Mark(Change.Command);
            long untilUs = _context.Clock.NowMicroseconds + (holdMs * 1000L);
            _context.Scheduler.Settle();
            while (!(_isInterrupted |= _context.Terminal.IsInterrupted()) && _context.Clock.NowMicroseconds < untilUs)
            {
                _context.Scheduler.Idle();
            }
        }
    }
}
