using LedController.Engine;
using LedController.Shell;
using LedController.Shows;

namespace LedController.Startup
{
    /// <summary>Ends the running firmware, with its outputs dark.</summary>
    internal delegate void Restarter();

    /// <summary>What the loop does between frames: the console, alerts that have ended, the buttons, the playlist and watching the chips.</summary>
    internal sealed class Chores : IChores
    {
        private const long StableAfterUs = 10 * 60 * 1_000_000L;

        private readonly Port _port;
        private readonly Terminal _terminal;
        private readonly SerialWriter _writer;
        private readonly Stage _stage;
        private readonly Scheduler _scheduler;
        private readonly PlaylistPlayer _playlists;
        private readonly ChipWatch _watch;
        private readonly CrashLog _crashes;
        private readonly Restarter _restart;
        private long _stableAtUs;

        public Chores(Port port, Terminal terminal, SerialWriter writer, Stage stage, Scheduler scheduler, PlaylistPlayer playlists, ChipWatch watch, CrashLog crashes, Restarter restart)
        {
            _port = port;
            _terminal = terminal;
            _writer = writer;
            _stage = stage;
            _scheduler = scheduler;
            _playlists = playlists;
            _watch = watch;
            _crashes = crashes;
            _restart = restart;
        }

        public long Run(long nowUs)
        {
            if (_writer.Count > 0)
            {
                _writer.Drain();
            }

            bool isBusy = _port.Poll(nowUs);
            if (_terminal.IsClosing)
            {
                _restart();
                return long.MaxValue;
            }

            if (_stage.NeedsTidying)
            {
                _stage.Tidy(_scheduler.NextFrameUs);
            }

            if (_scheduler.Sampler != null)
            {
                _scheduler.KeepUp();
                _scheduler.Sampler.Report();
            }

            long dueUs = _stage.IsSuspended ? long.MaxValue : _playlists.Advance();
            if (_scheduler.Sampler != null && _scheduler.Sampler.DueUs < dueUs)
            {
                dueUs = _scheduler.Sampler.DueUs;
            }

            if (nowUs >= _watch.DueUs)
            {
                Look(nowUs);
            }

            if (_writer.Count > 0)
            {
                _writer.Drain();
            }

            if (isBusy || (_writer.Count > 0 && !_writer.IsHeld))
            {
                return 0;
            }

            return dueUs < _watch.DueUs ? dueUs : _watch.DueUs;
        }

        public void Drain() => _writer.Drain();

        public bool Release()
        {
            _writer.Drain();
            return _writer.Count > 0;
        }

        private void Look(long nowUs)
        {
            _watch.Look(nowUs);
            _stableAtUs = _stableAtUs == 0 ? nowUs + StableAfterUs : _stableAtUs;
            if (nowUs >= _stableAtUs)
            {
                _crashes.Clear();
            }
        }
    }
}
