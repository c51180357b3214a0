using LedController.Drivers;

namespace LedController.Engine
{
    /// <summary>Raises or lowers each dimmable channel from its present level.</summary>
    public sealed class NudgeCue : Cue
    {
        private readonly int _change;

        public NudgeCue(LedSet target, int change)
            : base(target)
        {
            _change = change;
        }

        /// <summary>Changes a level, stopping at the ends.</summary>
        public static int Nudge(int level, int change)
        {
            level += change;
            if (level < 0)
            {
                return 0;
            }

            return level > Level.Max ? Level.Max : level;
        }

        public override void Start(Outputs outputs, long startUs)
        {
            int[] runs = new LevelRuns(outputs, Owned).Items;
            for (int i = 0; i < runs.Length; i += LevelRuns.Stride)
            {
                outputs.Set(runs[i], runs[i + 1], Nudge(runs[i + 2], _change), 0);
            }
        }
    }
}
