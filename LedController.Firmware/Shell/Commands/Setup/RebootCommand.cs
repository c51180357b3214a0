using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class RebootCommand : Command
    {
        private readonly Unsaved _unsaved;
        private readonly SceneWriter _show;
        private readonly CrashLog _crashes;
        private readonly Terminal _terminal;

        public RebootCommand(Unsaved unsaved, SceneWriter show, CrashLog crashes, Terminal terminal)
        {
            _unsaved = unsaved;
            _show = show;
            _crashes = crashes;
            _terminal = terminal;
        }

        public override string Forms => "reboot";

        public override string Summary => "turn everything off and restart";

        public override string Example => "reboot";

        public override void Run(Request request)
        {
            if (!request.Finish())
            {
                return;
            }

            string unsaved = _unsaved.List();
            if (unsaved.Length > 0)
            {
                request.Note("unsaved changes are dropped: " + unsaved);
            }

            _show.NoteDraft(request);
            _show.NoteDrivenPins(request);
            if (!_show.IsDark(request.Pacer) && !_show.IsAsAtStart(request.Pacer))
            {
                request.Note("what the LEDs show is dropped, since the boot scene does not hold it");
            }

            _crashes.Clear();
            _terminal.IsClosing = true;
        }
    }
}
