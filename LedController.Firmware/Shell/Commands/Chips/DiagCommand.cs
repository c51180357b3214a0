using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;

namespace LedController.Shell
{
    public sealed class DiagCommand : Command
    {
        private readonly Targets _targets;
        private readonly Outputs _outputs;
        private readonly Scheduler _scheduler;
        private readonly SerialWriter _writer;

        public DiagCommand(Targets targets, Outputs outputs, Scheduler scheduler, SerialWriter writer)
        {
            _targets = targets;
            _outputs = outputs;
            _scheduler = scheduler;
            _writer = writer;
        }

        public override string Forms => HasSeveral ? "diag [TARGET]" : "diag";

        public override string Summary => "power-cycle the CAT4106 to test its strings";

        public override string Example => "diag";

        private bool HasSeveral => _outputs.Present.Contains(Channels.Cat4106 + 1);

        public override void Run(Request request)
        {
            LedSet chips = _targets.Require(request, Channels.Cat4106);
            LedSet target = HasSeveral && request.Next() ? _targets.Parse(request, anyBoard: false).Intersect(chips) : chips;
            if (target.Count == 0)
            {
                request.Fail(request.Shown + " holds no CAT4106; use cat4106:0 to cat4106:" + (chips.Count - 1));
            }

            if (!request.Finish())
            {
                return;
            }

            bool hasFaultPin = false;
            foreach (Backlight backlight in _outputs.Devices.Backlights)
            {
                hasFaultPin |= target.Contains(backlight.Channel) && ((Cat4106)backlight.Driver).HasFaultPin;
            }

            if (!hasFaultPin)
            {
                request.Fail("diag reads FAULT; give cat4106.fault a pin, then save and reboot");
                return;
            }

            foreach (Backlight backlight in _outputs.Devices.Backlights)
            {
                if (target.Contains(backlight.Channel))
                {
                    Cat4106 chip = (Cat4106)backlight.Driver;
                    string verdict = chip.HasFaultPin ? Backlights.Describe(Backlights.Diagnose(backlight, _scheduler)) : Backlights.Unwired;
                    _writer.WriteLine(Backlights.NameOf(backlight, _outputs, _scheduler) + " " + verdict);
                }
            }
        }
    }
}
