using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Turns the cut that some cues have made into a fade, on the dimmable channels that they change and leave steady.</summary>
    internal sealed class Crossfade
    {
        private readonly Outputs _outputs;
        private readonly Stage _stage;
        private readonly LedSet _dimmable;
        private readonly LevelRuns _before;
        private readonly bool _wasChainDark;

        /// <summary>Reads the levels. Make it just before the cues are applied.</summary>
        public Crossfade(Outputs outputs, Stage stage, LedSet taken)
        {
            _outputs = outputs;
            _stage = stage;
            _dimmable = taken.Within(Channels.Cat9532, Channels.End);
            _before = new LevelRuns(outputs, _dimmable);
            _wasChainDark = _dimmable.Contains(Channels.Brightness) && Brightness.IsChainDark(stage, outputs);
        }

        /// <summary>Starts the fade. No frame may have passed since the cues were applied.</summary>
        public void Start(Outcome outcome, int durationMs, long startUs)
        {
            // A dark chain has no brightness to be seen, so it comes up from nothing. That is the last run's level.
            if (_wasChainDark && !Brightness.IsChainDark(_stage, _outputs))
            {
                _before.Items[_before.Items.Length - 2] = 0;
            }

            LedSet moving = FindChanged();
            for (Animation? animation = _stage.FirstNear(Channels.Cat9532, Channels.End); animation != null; animation = animation.Next)
            {
                moving = moving.Except(animation.Owned);
            }

            if (moving.Count > 0 && _stage.Count >= Stage.MaxAnimations)
            {
                outcome.Note("the levels cut, because " + Stage.MaxAnimations + " animations run and the fade would be one more");
            }
            else if (moving.Count > 0)
            {
                _stage.Apply(new Fade(moving, _before, durationMs) { Recipe = new Recipe("fade", "to the scene's levels in") }, startUs, startUs, endsAlerts: false);
            }
        }

        // Returns the channels that now have another level and do not blink.
        private LedSet FindChanged()
        {
            int[] before = _before.Items;
            int[] after = new LevelRuns(_outputs, _dimmable).Items;
            LedSet changed = LedSet.Empty;
            for (int i = 0, j = 0; i < before.Length && j < after.Length;)
            {
                int first = before[i] > after[j] ? before[i] : after[j];
                int end = before[i + 1] < after[j + 1] ? before[i + 1] : after[j + 1];
                if (before[i + 2] != after[j + 2] && after[j + 3] == 0)
                {
                    changed = changed.Union(LedSet.Range(first, end));
                }

                i += before[i + 1] == end ? LevelRuns.Stride : 0;
                j += after[j + 1] == end ? LevelRuns.Stride : 0;
            }

            return changed;
        }
    }
}
