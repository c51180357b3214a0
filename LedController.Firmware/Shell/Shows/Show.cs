using System.Collections;
using LedController.Core;

namespace LedController.Shell
{
    /// <summary>Collects the cues of one command, scene or playlist step, and applies all of them or none.</summary>
    internal sealed class Show
    {
        private const int CueBytes = 400;
        private const int HoleBytes = 100;

        private readonly Context _context;
        private readonly ArrayList _cues = new();
        private readonly Evictions _evictions;
        private Playlist? _nextPlaylist;

        public Show(Context context)
        {
            _context = context;
            _evictions = new Evictions(context);
            context.Heap.Reclaimer = _evictions;
        }

        /// <summary>Gets the playlist or demo that is running, if any.</summary>
        public Playlist? Playlist { get; private set; }

        /// <summary>Gets the number of cues collected so far.</summary>
        public int Count => _cues.Count;

        /// <summary>Gets or sets a value indicating whether the cues being collected are a playlist's step.</summary>
        public bool IsStepping { get; set; }

        /// <summary>Says which channels the command will take, so that what plays on them can make room. The first call counts.</summary>
        public void WillTake(LedSet leds) => _evictions.Doomed ??= leds;

        public void Add(Cue cue) => _cues.Add(cue);

        /// <summary>Adds an animation, and notes the command for it with its target spelt out, since a zone can change.</summary>
        public void Add(Animation animation, string command, string arguments)
        {
            animation.Command = command + " " + Targets.Write(animation.Target, _context.Outputs.Usable, _context.Scheduler) + " " + arguments;
            _cues.Add(animation);
        }

        public void Add(Playlist playlist) => _nextPlaylist = playlist;

        /// <summary>Limits the cues from the one numbered <paramref name="first"/> on, and a playlist that came with them.</summary>
        public void Limit(int first, LedSet leds)
        {
            for (int i = first; i < _cues.Count; i++)
            {
                ((Cue)_cues[i]!).Keep(leds);
            }

            _nextPlaylist?.Keep(leds);
        }

        /// <summary>Applies the cues if the request is sound and they fit; either way they are gone afterwards.</summary>
        public bool Commit(Request request) => Commit(request, true);

        /// <summary>Prepares an evicted animation again, with the time that it had.</summary>
        public void Restart(string command, LedSet owned, long startUs)
        {
            Request line = new Script(TextBuffer.Encode(command, _context.Scheduler), _context.Scheduler).Next()!;
            Scenes.AddLine(_context, line);
            if (line.Ok)
            {
                Limit(0, owned);
                _context.Stage.Apply(_cues, startUs);
            }

            _cues.Clear();
        }

        /// <summary>Turns channels off and takes them from whatever is playing on them.</summary>
        public void Withdraw(LedSet leds)
        {
            _context.Stage.Apply(new ArrayList { new LevelCue(leds, 0) }, _context.Scheduler.NextFrameUs);
            TakeFromPlaylist(leds);
        }

        /// <summary>Moves the playlist on if its time has come, and returns when to ask again.</summary>
        public long Advance()
        {
            Scheduler scheduler = _context.Scheduler;
            if (Playlist == null || _context.Stage.IsSuspended)
            {
                return long.MaxValue;
            }

            if (scheduler.NextFrameUs >= Playlist.NextStepUs)
            {
                Step(Playlist);
            }

            return Playlist == null ? long.MaxValue : Playlist.NextStepUs - scheduler.PeriodUs;
        }

        private static int CountHoles(Request request, LedSet owned, LedSet taken)
        {
            int runs = owned.Except(taken).Runs;
            request.Pacer.KeepUp();
            if (runs > LedSet.MaxRuns)
            {
                request.Fail("that would cut an animation into more than " + LedSet.MaxRuns + " separate ranges; stop it first");
            }

            return runs > owned.Runs ? runs - owned.Runs : 0;
        }

        private void Step(Playlist playlist)
        {
            Request request = Request.Empty(_context.Scheduler);
            bool goesOn = playlist.Step(_context, request);
            if (!Commit(request, false))
            {
                _context.Terminal.Announce("the playlist has stopped: " + request.Error);
            }

            Playlist = goesOn && request.Ok ? playlist : null;
        }

        private bool Commit(Request request, bool isUsers)
        {
            if (request.Ok && _cues.Count > 0 && Fits(request, out LedSet taken))
            {
                Approximations? approximations = isUsers ? new(_context, taken) : null;
                _context.Scheduler.KeepUp();
                long startUs = _context.Scheduler.NextFrameUs;
                _context.Stage.Apply(_cues, startUs);
                if (isUsers)
                {
                    TakeFromPlaylist(taken);
                    StartPlaylist(request, startUs);
                    approximations!.Note(request);
                }
            }

            _cues.Clear();
            _nextPlaylist = null;
            _evictions.Settle(!request.Ok);
            return request.Ok;
        }

        private bool Fits(Request request, out LedSet taken)
        {
            int bytes = 0;
            taken = LedSet.Empty;
            foreach (Cue cue in _cues)
            {
                taken = taken.Union(cue.Owned);
                bytes += cue is Animation animation ? CueBytes + animation.Command.Length + (20 * cue.Owned.Bounds.Length) : 0;
                request.Pacer.KeepUp();
            }

            // Each hole cut into something that plays stays in the heap too. Turning all of it off cuts none, so that always works.
            foreach (Animation animation in _context.Stage.List())
            {
                bytes += HoleBytes * CountHoles(request, animation.Owned, taken);
            }

            bytes += Playlist == null ? 0 : HoleBytes * CountHoles(request, Playlist.Scope, taken);
            return request.Ok
                && (_context.Stage.HasRoomFor(_cues) || request.Fail(Stage.MaxAnimations + " animations can run at once; stop one first"))
                && (bytes == 0 || _context.Heap.Claim(request, bytes, "this command"));
        }

        private void StartPlaylist(Request request, long startUs)
        {
            if (_nextPlaylist != null)
            {
                if (Playlist != null)
                {
                    request.Note("one playlist runs at a time, so the earlier one stays on its present step");
                }

                Playlist = _nextPlaylist;
                Playlist.Start(startUs);
            }
        }

        private void TakeFromPlaylist(LedSet leds)
        {
            Playlist?.Keep(Playlist.Scope.Except(leds));

            // The dimmer alone keeps no playlist alive, unless it is all that the playlist ever had.
            if (Playlist != null && (Playlist.FullScope.Count == 1 ? Playlist.Scope : Playlist.Scope.Within(0, Channels.Brightness)).IsEmpty)
            {
                Playlist = null;
            }
        }
    }
}
