using LedController.Drivers;
using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Turns a playlist's items into cues, as their times come.</summary>
    public sealed class PlaylistPlayer
    {
        private readonly Show _show;
        private readonly Cues _cues;
        private readonly SceneLibrary _scenes;
        private readonly ILineReader _lines;
        private readonly Scheduler _scheduler;
        private readonly IAnnouncer _announcer;

        public PlaylistPlayer(Show show, Cues cues, SceneLibrary scenes, ILineReader lines, Scheduler scheduler, IAnnouncer announcer)
        {
            _show = show;
            _cues = cues;
            _scenes = scenes;
            _lines = lines;
            _scheduler = scheduler;
            _announcer = announcer;
        }

        /// <summary>Adds a playlist and its first step to the cues.</summary>
        public void Begin(Outcome outcome, Playlist playlist)
        {
            if (_cues.IsStepping)
            {
                outcome.Fail("a scene in a playlist cannot hold a playlist or the demo");
                return;
            }

            AddStep(outcome, playlist);
            _cues.Playlist = playlist;
        }

        /// <summary>Reads an effect as its step would, only to see whether that fails.</summary>
        public void Try(Outcome outcome, LedSet target, string effect)
        {
            Cue? mark = _cues.Last;
            _lines.AddEffect(outcome, target, effect);
            _cues.DropAfter(mark);
        }

        /// <summary>Moves the running playlist on if its time has come, and returns when to ask again.</summary>
        public long Advance()
        {
            if (_show.Playlist != null && _scheduler.NextFrameUs >= _show.Playlist.NextStepUs)
            {
                Step(_show.Playlist);
            }

            return _show.Playlist == null ? long.MaxValue : _show.Playlist.NextStepUs - _scheduler.PeriodUs;
        }

        private void Step(Playlist playlist)
        {
            Outcome outcome = new(_scheduler);
            playlist.Step(_scheduler.NextFrameUs);
            AddStep(outcome, playlist);
            if (!_show.Commit(outcome, isUsers: false))
            {
                _announcer.Announce("the playlist has stopped: " + outcome.Error);
                _show.EndPlaylist();
            }

            _show.Playlist = outcome.Ok && playlist.Item != null ? playlist : null;
        }

        private void AddStep(Outcome outcome, Playlist playlist)
        {
            Cue? mark = _cues.Last;
            string? item = playlist.Item;
            _cues.WillTake(playlist.Scope);
            _cues.FadeMs = playlist.FadeMs > 0 ? playlist.FadeMs : _cues.FadeMs;
            _cues.IsStepping = true;
            _cues.AddDarkness(item == null ? playlist.EndBrightness : Level.Max);
            if (item != null)
            {
                AddItem(outcome, playlist, item);
            }

            _cues.IsStepping = false;
            _cues.Limit(mark, playlist.Scope);
        }

        private void AddItem(Outcome outcome, Playlist playlist, string item)
        {
            if (playlist.IsDemo)
            {
                foreach (string line in item.Split('\n'))
                {
                    _announcer.Announce("demo: " + line);
                    _lines.AddLine(outcome, line);
                }
            }
            else if (_scenes.Exists(item))
            {
                _scenes.Prepare(outcome, item);
            }
            else if (playlist.Target.Count > 0)
            {
                _lines.AddEffect(outcome, playlist.Target, item);
            }
            else
            {
                outcome.Fail("scene " + item + " is gone");
            }
        }
    }
}
