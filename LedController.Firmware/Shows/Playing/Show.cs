using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Applies the cues that have been collected, all of them or none, and keeps the one playlist's scope.</summary>
    public sealed class Show
    {
        /// <summary>The playlist or demo that is running, if any.</summary>
        public Playlist? Playlist;

        private readonly Cues _cues;
        private readonly Stage _stage;
        private readonly Outputs _outputs;
        private readonly Wires _wires;
        private readonly Scheduler _scheduler;
        private readonly HeapGuard _heap;
        private readonly Evictions _evictions;
        private readonly Approximations _approximations;
        private readonly ILineReader _lines;

        public Show(Cues cues, Stage stage, Outputs outputs, Wires wires, Scheduler scheduler, HeapGuard heap, Evictions evictions, ILineReader lines)
        {
            _cues = cues;
            _stage = stage;
            _outputs = outputs;
            _wires = wires;
            _scheduler = scheduler;
            _heap = heap;
            _evictions = evictions;
            _lines = lines;
            _approximations = new Approximations(outputs, stage, wires.Bank, scheduler);
        }

        /// <summary>Turns channels off and takes them from whatever is playing on them.</summary>
        public void Withdraw(LedSet leds)
        {
            _stage.Apply(new LevelCue(leds, 0), _scheduler.NextFrameUs, _scheduler.NextFrameUs, endsAlerts: true);
            TakeFromPlaylist(leds);
        }

        /// <summary>Applies a user's cues if nothing has failed and they fit. Either way they are gone afterwards.</summary>
        /// <remarks>Those of a playlist's step are not the user's: they pass beneath alerts and get no notes.</remarks>
        public bool Commit(Outcome outcome, bool isUsers = true)
        {
            Cue? first = _cues.First;
            if (first != null && outcome.Ok)
            {
                LedSet taken = LedSet.Empty;
                LedSet touched = LedSet.Empty;
                for (Cue? cue = first; cue != null; cue = cue.NextCue)
                {
                    bool isSame = touched == taken;
                    touched = touched.Count == 0 ? cue.Owned : touched.Union(cue.Owned);
                    if (cue is not Animation { IsAlert: true })
                    {
                        taken = isSame ? touched : taken.Union(cue.Owned);
                    }
                }

                if (Admission.Check(outcome, first, taken, Playlist, _stage, _heap))
                {
                    Apply(outcome, first, taken, isUsers ? touched : null);
                }
            }

            _cues.Clear();
            _evictions.Settle(!outcome.Ok, _lines);
            return outcome.Ok;
        }

        /// <summary>Ends the playlist where it is. Only the chain's dimmer is put back, since at a scene's zero it would keep every later command dark.</summary>
        public void EndPlaylist()
        {
            Playlist? playlist = Playlist;
            Playlist = null;
            if (playlist != null && playlist.Scope.Contains(Channels.Brightness))
            {
                _stage.Apply(new LevelCue(LedSet.One(Channels.Brightness), playlist.EndBrightness), _scheduler.NextFrameUs, _scheduler.NextFrameUs, endsAlerts: false);
            }
        }

        /// <summary>Returns the brightness that the chain would have once whatever moves it had ended.</summary>
        public int FindRestingBrightness() =>
            Playlist != null && Playlist.Scope.Contains(Channels.Brightness) ? Playlist.EndBrightness : Brightness.FindResting(_stage, _outputs, _scheduler.NextFrameUs);

        // A user's cues have touched some channels, of which alerts have only borrowed theirs. A playlist's have null.
        private void Apply(Outcome outcome, Cue first, LedSet taken, LedSet? touched)
        {
            int chips = touched == null ? 0 : FindCat9532s(touched.Bounds);
            for (int chip = 0; chips >> chip != 0; chip++)
            {
                if (((chips >> chip) & 1) != 0)
                {
                    _approximations.Remember(chip);
                }
            }

            if (_cues.Playlist is { IsDemo: true } demo && demo.Scope.Contains(Channels.Brightness))
            {
                demo.EndBrightness = FindRestingBrightness();
            }

            bool isOneLevel = first.NextCue == null && first is LevelCue;
            if (!isOneLevel)
            {
                _scheduler.KeepUp();
            }

            long startUs = _scheduler.NextFrameUs;
            Crossfade? crossfade = _cues.FadeMs > 0 ? new(_outputs, _stage, taken) : null;
            _stage.Apply(first, startUs, startUs, endsAlerts: touched != null);
            crossfade?.Start(outcome, _cues.FadeMs, startUs);
            if (touched == null)
            {
                return;
            }

            if (Playlist != null)
            {
                TakeFromPlaylist(taken);
            }

            if (_cues.Playlist != null)
            {
                StartPlaylist(outcome, _cues.Playlist, startUs);
            }

            for (int chip = 0; chips >> chip != 0; chip++)
            {
                if (((chips >> chip) & 1) != 0)
                {
                    NoteIfDown(outcome, chip);
                    _approximations.NoteEngines(outcome, chip, touched);
                }
            }

            _approximations.NoteRounding(outcome, touched, isOneLevel);
            if (touched.Count > 0 && touched.Bounds[0] < Channels.ChainEnd && _outputs.LevelOf(Channels.Brightness) == 0)
            {
                Brightness.NoteIfHiding(outcome, _stage, _outputs, touched);
            }

            if (_outputs.Budget.LimitMicroamps != 0)
            {
                _approximations.NoteBudget(outcome, touched);
            }

            if (chips != 0)
            {
                Deliver(outcome, chips, touched.Bounds[0] < Channels.ChainEnd);
            }
        }

        // Returns a bit for each CAT9532 that has some of the channels.
        private static int FindCat9532s(int[] bounds)
        {
            int chips = 0;
            for (int i = 0; i < bounds.Length && bounds[i] < Channels.Cat9532End; i += 2)
            {
                if (bounds[i] >= Channels.Cat9532)
                {
                    chips |= (2 << ((bounds[i + 1] - 1 - Channels.Cat9532) >> 4)) - (1 << ((bounds[i] - Channels.Cat9532) >> 4));
                }
            }

            return chips;
        }

        // The reply must say whether the CAT9532s took the change, so they are written and read back now, after the chain if that changes too.
        private void Deliver(Outcome outcome, int chips, bool waitsForChain)
        {
            if (waitsForChain)
            {
                _scheduler.Settle();
            }

            for (int chip = 0; chips >> chip != 0; chip++)
            {
                if (((chips >> chip) & 1) != 0)
                {
                    if (chips != 1)
                    {
                        _scheduler.KeepUp();
                    }

                    if (!_wires.Confirm(chip) && !NoteIfDown(outcome, chip))
                    {
                        outcome.Note(TargetText.NameCat9532(_wires.Bank, chip) + " does not keep what is written; selftest says what to check");
                    }
                }
            }
        }

        private bool NoteIfDown(Outcome outcome, int chip)
        {
            bool isDown = _wires.Bank.IsDown(chip);
            if (isDown)
            {
                outcome.Note(TargetText.NameCat9532(_wires.Bank, chip) + " does not answer; it will show this when it is back");
            }

            return isDown;
        }

        private void StartPlaylist(Outcome outcome, Playlist playlist, long startUs)
        {
            if (Playlist != null)
            {
                outcome.Note("one playlist runs at a time, so the earlier one stays on its present step");
                EndPlaylist();
            }

            Playlist = playlist;
            playlist.Start(startUs);
        }

        private void TakeFromPlaylist(LedSet leds)
        {
            Playlist? playlist = Playlist;
            if (playlist == null)
            {
                return;
            }

            playlist.Scope = playlist.Scope.Except(leds);

            // The dimmer alone keeps no playlist alive, unless it is all that the playlist ever had.
            if ((playlist.FullScope.Count == 1 ? playlist.Scope.Count : playlist.Scope.CountWithin(0, Channels.Brightness)) == 0)
            {
                EndPlaylist();
            }
        }
    }
}
