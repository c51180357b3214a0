using LedController.Drivers;
using LedController.Engine;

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

        public override string Forms => "diag";

        public override string Summary => "power-cycle the CAT4106 to test its strings";

        public override string Example => "diag";

        public override void Run(Request request)
        {
            _targets.Require(request, Channels.Cat4106);
            if (!request.Finish())
            {
                return;
            }

            bool hasRead = false;
            foreach (Backlight backlight in _outputs.Devices.Backlights)
            {
                if (backlight.Driver is Cat4106 { HasFaultPin: true } chip)
                {
                    _writer.WriteLine(Backlights.NameOf(backlight, _outputs, _scheduler) + " " + Backlights.Describe(Backlights.Diagnose(chip, _scheduler)));
                    hasRead = true;
                }
            }

            if (!hasRead)
            {
                request.Fail("diag reads FAULT; give cat4106.fault a pin, then save and reboot");
            }
        }
    }
}
