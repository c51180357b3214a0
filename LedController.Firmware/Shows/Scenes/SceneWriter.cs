using System.Collections;
using LedController.Drivers;
using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Writes what is showing as a scene. After a command, <c>only TARGET</c> names the LEDs that it still owned.</summary>
    public sealed class SceneWriter
    {
        private readonly Stage _stage;
        private readonly Outputs _outputs;
        private readonly Scheduler _scheduler;
        private readonly Show _show;
        private readonly SceneLibrary _scenes;
        private readonly HeapGuard _heap;

        public SceneWriter(Stage stage, Outputs outputs, Scheduler scheduler, Show show, SceneLibrary scenes, HeapGuard heap)
        {
            _stage = stage;
            _outputs = outputs;
            _scheduler = scheduler;
            _show = show;
            _scenes = scenes;
            _heap = heap;
        }

        /// <summary>Fails if what is showing cannot be a scene of this name, because it plays that scene.</summary>
        public bool CheckName(Outcome outcome, string name) =>
            _show.Playlist == null || !_show.Playlist.Holds(name) || outcome.Fail("the running playlist plays " + name + ", so that scene cannot hold it; use another name");

        /// <summary>Returns the lines of what is showing, or fails.</summary>
        public byte[]? Capture(Outcome outcome)
        {
            if (!StreamLock.CheckFree(outcome, _stage) || !_heap.BorrowForDrive(outcome, 3 * EstimateBytes(), "saving this scene"))
            {
                return null;
            }

            if (!_stage.HasAlerts)
            {
                return Write(_scheduler);
            }

            // The scene holds the show beneath the alerts, and no frame may go out while that is uncovered.
            _stage.Lift(_scheduler.NextFrameUs);
            byte[] text = Write(new NoPacer());
            _stage.Lower(_scheduler.NextFrameUs);

            // An alert that had just ended has given its LEDs back, and the power budget must count them.
            _outputs.Changes |= Change.Recount;
            return text;
        }

        /// <summary>Returns whether what is showing is known to be what the next start shows.</summary>
        public bool IsAsAtStart(IPacer pacer)
        {
            Outcome outcome = new(pacer);
            byte[]? showing = Capture(outcome);
            byte[]? boot = _scenes.Exists(SceneLibrary.Boot) ? _scenes.Read(outcome, SceneLibrary.Boot) : new byte[0];
            return outcome.Ok && Fingerprint.Of(showing!, pacer) == Fingerprint.Of(boot!, pacer);
        }

        /// <summary>Returns whether everything is known to be off and still.</summary>
        public bool IsDark(IPacer pacer) => _stage.Count == 0 && Capture(new Outcome(pacer)) is { Length: 0 };

        /// <summary>Notes a scene that is being entered line by line, which only its own end stores.</summary>
        public void NoteDraft(Outcome outcome)
        {
            if (_scenes.Draft != null)
            {
                outcome.Note("the lines entered for " + SceneLibrary.TitleOf(_scenes.Draft.Title) + " are not stored; only scene end does that");
            }
        }

        /// <summary>Notes the I/O pins that are outputs, which nothing stores.</summary>
        public void NoteDrivenPins(Outcome outcome)
        {
            LedSet driven = LedSet.Empty;
            foreach (int channel in _outputs.IoPins.ToArray())
            {
                if (_outputs.ChipOf(channel).GetPinMode(channel & 15) != Cat9532PinMode.Input)
                {
                    driven = driven.Union(LedSet.One(channel));
                }
            }

            if (driven.Count > 0)
            {
                outcome.Note("the level of gpio " + TargetText.WriteList(driven, Channels.Cat9532) + " is not stored; an I/O pin starts as an input");
            }
        }

        private int EstimateBytes()
        {
            const int LineBytes = 32;
            int bytes = (_outputs.ChainLeds.Count / 4) + (LineBytes * new LevelRuns(_outputs, _outputs.Usable).Items.Length / LevelRuns.Stride);
            for (Animation? animation = _stage.First; animation != null; animation = animation.Next)
            {
                int numbers = animation.Owned.Bounds.Length + (animation.Target.Order ?? animation.Target.Bounds).Length;
                bytes += ((Recipe)animation.Recipe!).Bytes + (5 * numbers) + (2 * LineBytes);
            }

            return bytes;
        }

        private byte[] Write(IPacer pacer)
        {
            TextBuffer text = new(128);
            long nowUs = _scheduler.NextFrameUs;
            Playlist? playlist = _show.Playlist;
            Plane chain = _outputs.Chain.Clone();
            ArrayList running = _stage.List();

            // What an effect or the playlist draws needs no line, since it starts anew. A fade, or a bar on its way to a level, starts from what is there.
            LedSet stepped = playlist == null ? LedSet.Empty : playlist.Scope;
            LedSet drawn = stepped;
            foreach (Animation animation in running)
            {
                drawn = animation.IsAlert || animation is Fade or Gauge ? drawn : drawn.Union(animation.Owned);
                pacer.KeepUp();
            }

            int[] bounds = drawn.Within(0, Channels.ChainEnd).Bounds;
            for (int i = 0; i < bounds.Length; i += 2)
            {
                chain.Fill(bounds[i], bounds[i + 1], false);
            }

            string frame = HexFrame.WriteShort(chain.Words, pacer);
            if (frame != "0")
            {
                text.AppendLine("frame " + frame);
            }

            for (ChannelRuns runs = new(_outputs, _stage, _outputs.Usable.Except(drawn), DescribeStill, pacer); runs.MoveNext();)
            {
                text.AppendLine((runs.Text.IndexOf(' ') < 0 ? "set " : "blink ") + runs.Target + " " + runs.Text);
            }

            int spareAnimations = Stage.MaxAnimations - running.Count;
            foreach (Animation animation in running)
            {
                if (animation.IsAlert || stepped.Covers(animation.Owned))
                {
                    continue;
                }

                if (animation is Fade { CommonLevel: < 0 } fade)
                {
                    spareAnimations -= AppendFadeInParts(text, fade, spareAnimations, nowUs, pacer);
                }
                else
                {
                    AppendAnimation(text, animation, nowUs, pacer);
                }
            }

            if (playlist != null)
            {
                text.AppendLine(playlist.Command);

                // Loaded now, the line would take any pin that has become an LED since, and none that has become I/O.
                AppendOwned(text, playlist.Scope, playlist.FullScope.Union(playlist.LeftOut).Except(_outputs.IoPins), pacer);
            }

            // A later line would end an alert, so these come last.
            foreach (Animation animation in running)
            {
                if (animation.IsAlert)
                {
                    AppendAnimation(text, animation, nowUs, pacer);
                }
            }

            return text.ToArray();
        }

        private void AppendAnimation(TextBuffer text, Animation animation, long nowUs, IPacer pacer)
        {
            // CAT9532 LEDs are always numbered. The chip's name alone would lay the effect out anew when a pin becomes I/O.
            text.AppendLine(Recipe.Describe(animation, _outputs.Usable.Except(LedSet.Range(Channels.Cat9532, Channels.Cat9532End)), nowUs, pacer));
            AppendOwned(text, animation.Owned, animation.Target, pacer);
        }

        // A fade to several levels becomes one for each run, or just the levels if the stage lacks room. Returns how many animations that adds.
        private int AppendFadeInParts(TextBuffer text, Fade fade, int spareAnimations, long nowUs, IPacer pacer)
        {
            int[] runs = fade.Runs;
            int added = (runs.Length / Fade.Stride) - 1;
            bool fades = added <= spareAnimations && fade.EndUs > nowUs;
            string time = fades ? " " + Format.Time((fade.EndUs - nowUs) / 1000) : string.Empty;
            for (int i = 0; i < runs.Length; i += Fade.Stride)
            {
                string target = TargetText.Write(LedSet.Range(runs[i], runs[i + 1]), _outputs.Present, pacer);
                text.AppendLine((fades ? "fade " : "set ") + target + " " + Format.Level(runs[i + 2]) + time);
            }

            return fades ? added : 0;
        }

        private void AppendOwned(TextBuffer text, LedSet owned, LedSet target, IPacer pacer)
        {
            if (owned.Count < target.Count)
            {
                text.AppendLine("only " + TargetText.SpellOut(owned, asRoute: false, _outputs.Present, pacer));
            }
        }

        private string DescribeStill(int channel)
        {
            int level = _outputs.LevelOf(channel);
            int periodMs = _outputs.BlinkPeriodMsOf(channel);
            if (periodMs > 0)
            {
                return Format.Time(periodMs) + " " + Format.Percent(level);
            }

            return level == (channel == Channels.Brightness ? Level.Max : 0) ? string.Empty : Format.Level(level);
        }
    }
}
