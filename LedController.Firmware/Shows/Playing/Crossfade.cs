using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Turns the cut that some cues have made into a fade, on the dimmable channels that they leave steady.</summary>
    internal sealed class Crossfade
    {
        private readonly Outputs _outputs;
        private readonly LedSet _dimmable;
        private readonly LevelRuns _before;
        private readonly int _durationMs;

        /// <summary>Reads the levels. Make it just before the cues are applied.</summary>
        public Crossfade(Outputs outputs, LedSet taken, int durationMs)
        {
            _outputs = outputs;
            _dimmable = taken.Within(Channels.Cat9532, Channels.End);
            _before = new LevelRuns(outputs, _dimmable);
            _durationMs = durationMs;

            // A dark chain has no brightness to be seen, so it comes up from nothing.
            int[] runs = _before.Items;
            if (_dimmable.Contains(Channels.Brightness) && outputs.Chain.EndOfRun(0, outputs.ChainLeds.Count) == outputs.ChainLeds.Count && !outputs.Chain.IsOn(0))
            {
                runs[runs.Length - 2] = 0;
            }
        }

        /// <summary>Starts the fade. No frame may have passed since the cues were applied.</summary>
        public void Start(Outcome outcome, Stage stage, long startUs)
        {
            LedSet steady = _dimmable;
            for (Animation? animation = stage.FirstNear(Channels.Cat9532, Channels.End); animation != null; animation = animation.Next)
            {
                steady = steady.Except(animation.Owned);
            }

            int[] runs = new LevelRuns(_outputs, steady).Items;
            for (int i = 0; i < runs.Length; i += LevelRuns.Stride)
            {
                if (runs[i + 3] != 0)
                {
                    steady = steady.Except(LedSet.Range(runs[i], runs[i + 1]));
                }
            }

            if (steady.Count > 0 && stage.Count >= Stage.MaxAnimations)
            {
                outcome.Note("the levels cut, because " + Stage.MaxAnimations + " animations run and the fade would be one more");
            }
            else if (steady.Count > 0)
            {
                stage.Apply(new Fade(steady, _before, _durationMs) { Recipe = new Recipe("fade", "to the scene's levels in") }, startUs, startUs, endsAlerts: false);
            }
        }
    }
}
