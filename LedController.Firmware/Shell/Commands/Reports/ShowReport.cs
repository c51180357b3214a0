using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>The lines of <c>status</c> that say what is running.</summary>
    public sealed class ShowReport
    {
        private readonly Stage _stage;
        private readonly Outputs _outputs;
        private readonly Show _show;
        private readonly Scheduler _scheduler;
        private readonly SerialWriter _writer;

        public ShowReport(Stage stage, Outputs outputs, Show show, Scheduler scheduler, SerialWriter writer)
        {
            _stage = stage;
            _outputs = outputs;
            _show = show;
            _scheduler = scheduler;
            _writer = writer;
        }

        public void Write()
        {
            if (_stage.IsSuspended)
            {
                _writer.WriteLine("running a stream, for which the show is set aside");
                return;
            }

            foreach (Animation animation in _stage.List())
            {
                _writer.WriteLine("running " + Recipe.Describe(animation, _outputs.Usable, _scheduler.NextFrameUs, _scheduler));
            }

            if (_show.Playlist != null)
            {
                _writer.WriteLine("running " + _show.Playlist.Command);
            }
        }
    }
}
