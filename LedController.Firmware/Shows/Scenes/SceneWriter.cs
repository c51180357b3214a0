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
        private readonly UserAnimations _animations;
        private readonly HeapGuard _heap;

        public SceneWriter(Stage stage, Outputs outputs, Scheduler scheduler, Show show, UserAnimations animations, HeapGuard heap)
        {
            _stage = stage;
            _outputs = outputs;
            _scheduler = scheduler;
            _show = show;
            _animations = animations;
            _heap = heap;
        }

        /// <summary>Saves the scene, with the unsaved animations, which it may need after a restart.</summary>
        public bool Save(Outcome outcome, string name)
        {
            if (!CheckLoadable(outcome, name) || !_heap.Borrow(outcome, 3 * EstimateBytes(), "saving this scene"))
            {
                return false;
            }

            ArrayList records = _animations.UnsavedRecords();
            foreach (Record record in records)
            {
                outcome.Note(record.Title + " is saved too");
            }

            records.Add(new Record(SceneLibrary.TitleOf(name), Capture()));
            return _animations.Save(outcome, records);
        }

        // A scene that could never load must not replace one that can.
        private bool CheckLoadable(Outcome outcome, string name)
        {
            if (_show.Playlist != null && _show.Playlist.Holds(name))
            {
                return outcome.Fail("the running playlist plays " + name + ", so that scene cannot hold it; use another name");
            }

            for (Animation? animation = _stage.First; animation != null; animation = animation.Next)
            {
                string? played = ((Recipe)animation.Recipe!).UserAnimation;
                if (played != null && _animations.Read(outcome, played) is { Length: 0 })
                {
                    outcome.Fail("anim " + played + " is playing but has been emptied since; give it frames or stop it");
                }
            }

            return outcome.Ok;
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

        private byte[] Capture()
        {
            if (!_stage.HasAlerts)
            {
                return Capture(_scheduler);
            }

            // The scene holds the show beneath the alerts, and no frame may go out while that is uncovered.
            _stage.Lift(_scheduler.NextFrameUs);
            byte[] text = Capture(new NoPacer());
            _stage.Lower(_scheduler.NextFrameUs);
            return text;
        }

        private byte[] Capture(IPacer pacer)
        {
            TextBuffer text = new(128);
            long nowUs = _scheduler.NextFrameUs;

            ArrayList running = _stage.List();
            string frame = HexFrame.WriteShort(_outputs.Chain.Clone().Words, pacer);
            if (frame != "0")
            {
                text.AppendLine("frame " + frame);
            }

            for (ChannelRuns runs = new(_outputs, _stage, _outputs.Usable, DescribeStill, pacer); runs.MoveNext();)
            {
                text.AppendLine((runs.Text.IndexOf(' ') < 0 ? "set " : "blink ") + runs.Target + " " + runs.Text);
            }

            AppendAnimations(text, running, alerts: false, nowUs, pacer);
            Playlist? playlist = _show.Playlist;
            if (playlist != null)
            {
                text.AppendLine(playlist.Command);
                AppendOwned(text, playlist.Scope, playlist.FullScope, pacer);
            }

            AppendAnimations(text, running, alerts: true, nowUs, pacer);
            return text.ToArray();
        }

        private void AppendAnimations(TextBuffer text, ArrayList running, bool alerts, long nowUs, IPacer pacer)
        {
            foreach (Animation animation in running)
            {
                if (animation.IsAlert != alerts)
                {
                    continue;
                }

                if (animation is Fade { CommonLevel: < 0 } fade)
                {
                    AppendDestinations(text, fade.Runs, pacer);
                    continue;
                }

                text.AppendLine(Recipe.Describe(animation, _outputs.Usable, nowUs, pacer));
                AppendOwned(text, animation.Owned, animation.Target, pacer);
            }
        }

        // A fade to many levels would take a line and an animation for each, so the scene holds where it is heading.
        private void AppendDestinations(TextBuffer text, int[] runs, IPacer pacer)
        {
            for (int i = 0; i < runs.Length; i += Fade.Stride)
            {
                text.AppendLine("set " + TargetText.Write(LedSet.Range(runs[i], runs[i + 1]), _outputs.Present, pacer) + " " + Format.Level(runs[i + 2]));
            }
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
