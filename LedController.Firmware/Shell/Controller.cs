using System;
using LedController.Core;

namespace LedController.Shell
{
    /// <summary>The whole firmware on any <see cref="IPlatform"/>, and its last line of defence: nothing watches managed code.</summary>
    public sealed class Controller
    {
        private readonly IPlatform _platform;
        private readonly Startup _startup;
        private readonly SerialWriter _writer;
        private Context? _context;

        /// <summary>Opens the hardware, dark, with a board file's text as its defaults.</summary>
        public Controller(IPlatform platform, string boardText)
        {
            _platform = platform;
            _startup = new Startup(platform, boardText);
            _writer = new SerialWriter(_startup.Devices.Link, platform.Clock);
        }

        public static string Version
        {
            get
            {
                Version version = typeof(Controller).Assembly.GetName().Version!;
                return version.Major + "." + version.Minor + "." + version.Build;
            }
        }

        /// <summary>Runs passes of the loop, each about a tick long. An exception darkens the outputs and restarts the board.</summary>
        public void Run(int passes)
        {
            try
            {
                (_context ?? Begin()).Scheduler.Run(passes);
            }
            catch (Exception exception)
            {
                Crash(exception);
            }
        }

        private Context Begin()
        {
            Context context = _context = new Context(_platform, _startup, _writer);
            _writer.Scheduler = context.Scheduler;
            context.Scheduler.Attach(new Chores(context));
            context.Adopt(context.Settings);
            byte[]? zones = context.Store.Read(Store.ZonesTitle, context.Scheduler);
            string? error = zones == null ? null : context.Zones.Load(zones, context.Scheduler);
            if (error != null)
            {
                _startup.Messages.Add("a stored zone is left out: " + error);
            }

            if (context.Store.LengthOf(Scenes.BootTitle) > 0)
            {
                LoadBootScene(context);
            }

            // The terminal may still be on a prompt's line from before the restart.
            context.Scheduler.Settle();
            context.Reply(string.Empty);
            foreach (string message in _startup.Messages)
            {
                context.Terminal.Announce(message);
            }

            _startup.Messages.Clear();
            context.Terminal.Announce("LedController " + Version + " ready");
            context.Terminal.Prompt();
            context.Scheduler.ResetStatistics();
            return context;
        }

        private void LoadBootScene(Context context)
        {
            if (_startup.SkipsBootScene)
            {
                _startup.Messages.Add("the boot scene is skipped; scene load boot runs it");
                return;
            }

            Request request = Request.Empty(context.Scheduler);
            Scenes.Prepare(context, request, "boot");
            if (!context.Show.Commit(request))
            {
                _startup.Messages.Add("the boot scene is skipped: " + request.Error);
            }
        }

        private void Crash(Exception exception)
        {
            // PWM runs on without the program, so darkness comes first. Then the heap is let go, in case it ran out.
            _writer.Scheduler = null;
            _context?.Outputs.Darken();
            _context = null;
            string reason = Startup.Describe(exception);

            // If the drive cannot count the crash, a restart could meet the same boot scene for ever.
            bool restarts = _startup.Crashes.Add(reason) || _startup.Store.LengthOf(Scenes.BootTitle) == 0;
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
            _startup.SkipsBootScene = true;
            if (restarts)
            {
                _platform.Restart();
            }
        }
    }
}
