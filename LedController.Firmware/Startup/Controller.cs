using System;
using LedController.Shell;

namespace LedController.Startup
{
    /// <summary>The whole firmware on any <see cref="IPlatform"/>, and its last line of defence: nothing watches managed code.</summary>
    public sealed class Controller
    {
        private readonly IPlatform _platform;
        private readonly Opener _opener;
        private readonly SerialWriter _writer;
        private Parts? _parts;

        /// <summary>Opens the hardware, dark, with a board file's text as its defaults.</summary>
        public Controller(IPlatform platform, string boardText)
        {
            _platform = platform;
            _opener = new Opener(platform, boardText);
            _writer = new SerialWriter(platform.Link, platform.Clock);
        }

        /// <summary>Runs the loop for some 10 ms ticks. An exception darkens the outputs and restarts the board.</summary>
        public void Run(int ticks)
        {
            try
            {
                if (_parts == null)
                {
                    _parts = new Parts(_platform, _opener, _writer);
                    _parts.Begin(_opener.TakeMessages(), _opener.WhySkipBootScene);
                }

                long nowUs = _platform.Clock.NowMicroseconds;
                _parts.Scheduler.Loop(nowUs, nowUs + (ticks * 10_000L) - 9999);
            }
            catch (Exception exception)
            {
                Crash(exception);
            }
        }

        private void Crash(Exception exception)
        {
            // PWM runs on without the program, so darkness comes first. Then the heap is let go, in case it ran out.
            _writer.Detach();
            _parts?.Wires.Darken();
            _parts = null;
            string reason = Opener.Describe(exception);

            // If the drive cannot count the crash, a restart could meet the same boot scene for ever.
            bool restarts = _opener.Report.Crashes.Add(reason) || !_opener.HasBootScene;
            try
            {
                _writer.WriteLine("\r\n! crash: " + reason + "; the outputs are off and the firmware restarts");
                _writer.Finish();
            }
            catch (Exception)
            {
                // The console may be what broke, and the crash log has the reason.
            }

            _platform.Clock.SleepToTick();
            _opener.WhySkipBootScene = "the firmware crashed";
            if (restarts)
            {
                _platform.Restart();
            }
        }
    }
}
