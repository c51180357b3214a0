using LedController.Drivers;
using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>The cues of the command, scene or playlist step that is being read. <see cref="Show"/> applies all of them or none.</summary>
    public sealed class Cues
    {
        /// <summary>The first cue, from which <see cref="Cue.NextCue"/> leads to the others.</summary>
        public Cue? First;

        /// <summary>The latest cue, which serves as a mark for <see cref="Limit"/>.</summary>
        public Cue? Last;

        /// <summary>The channels that the command will take, once that is known, so that what plays on them can make room.</summary>
        public LedSet? Doomed;

        /// <summary>The playlist that starts with the cues, if any.</summary>
        public Playlist? Playlist;

        /// <summary>The time in which steady levels fade to what the cues leave, or 0 for a cut.</summary>
        public int FadeMs;

        private readonly Outputs _outputs;

        public Cues(Outputs outputs)
        {
            _outputs = outputs;
        }

        /// <summary>Gets or sets a value indicating whether the cues being added are a playlist's step.</summary>
        public bool IsStepping { get; set; }

        /// <summary>Says which channels the command will take. The first call counts.</summary>
        public void WillTake(LedSet leds) => Doomed ??= leds;

        public void Add(Cue cue)
        {
            // A scene lays an effect out over the pins that it had when it was saved, though some may be I/O pins now.
            if (_outputs.IoPins.Count > 0)
            {
                cue.Owned = cue.Owned.Except(_outputs.IoPins);
            }

            if (Last == null)
            {
                First = cue;
            }
            else
            {
                Last.NextCue = cue;
            }

            Last = cue;
        }

        public void Add(Animation animation, Recipe recipe)
        {
            animation.Recipe = recipe;
            Add(animation);
        }

        /// <summary>Adds cues that turn everything off and give the chain a brightness.</summary>
        public void AddDarkness(int brightness = Level.Max)
        {
            Add(new LevelCue(_outputs.Usable, 0));
            if (_outputs.Devices.HasBlank)
            {
                Add(new LevelCue(LedSet.One(Channels.Brightness), brightness));
            }
        }

        /// <summary>Limits the cues after a mark to some channels.</summary>
        public void Limit(Cue? mark, LedSet leds)
        {
            for (Cue? cue = mark == null ? First : mark.NextCue; cue != null; cue = cue.NextCue)
            {
                cue.Owned = cue.Owned.Intersect(leds);
            }
        }

        /// <summary>Takes back the cues after a mark.</summary>
        public void DropAfter(Cue? mark)
        {
            Last = mark;
            if (mark == null)
            {
                First = null;
            }
            else
            {
                mark.NextCue = null;
            }
        }

        public void Clear()
        {
            First = Last = null;
            Playlist = null;
            Doomed = null;
            FadeMs = 0;
        }
    }
}
