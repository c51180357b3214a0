using LedController.Engine;
using LedController.Grammar;

namespace LedController.Shell
{
    public sealed class StatusCommand : Command
    {
        private readonly ChipReport _chips;
        private readonly ShowReport _show;
        private readonly Unsaved _unsaved;
        private readonly LiveSettings _settings;
        private readonly StartReport _start;
        private readonly Scheduler _scheduler;
        private readonly SerialWriter _writer;

        public StatusCommand(ChipReport chips, ShowReport show, Unsaved unsaved, LiveSettings settings, StartReport start, Scheduler scheduler, SerialWriter writer)
        {
            _chips = chips;
            _show = show;
            _unsaved = unsaved;
            _settings = settings;
            _start = start;
            _scheduler = scheduler;
            _writer = writer;
        }

        public override string Forms => "status";

        public override string Summary => "show the chips, faults, current and animations";

        public override string Example => "status";

        public override void Run(Request request)
        {
            if (!request.Finish())
            {
                return;
            }

            // Asked first, since writing this reply is work too.
            string? overload = DescribeOverload();
            _scheduler.Settle();
            _chips.Write();
            _show.Write();
            ReplyIf("overload: the processor cannot keep up, so ", overload);
            ReplyIf("unsaved ", _unsaved.List());
            ReplyIf("save is refused, because ", _settings.FindConflict(_scheduler));
            ReplyIf("fallback: ", _start.Fallback);
            ReplyIf("the boot scene was skipped: ", _start.SkippedBootScene);
            ReplyIf("last crash: ", _start.Crashes.Reason);
            for (Key key = 0; key < Key.Count; key++)
            {
                if (_settings.IsWaiting(key))
                {
                    _writer.WriteLine("after save and reboot: " + _settings.Current.Command(key));
                }
            }
        }

        private string? DescribeOverload()
        {
            if (_scheduler.IsSkippingFrames)
            {
                return "frames are skipped; stop some effects or lower frame.rate";
            }

            return _scheduler.IsSlowingRefits ? "CAT9532 LEDs change less often than frame.rate; give them fewer different levels" : null;
        }

        private void ReplyIf(string label, string? text)
        {
            if (text != null && text.Length > 0)
            {
                _writer.WriteLine(label + text);
            }
        }
    }
}
