namespace LedController.Core
{
    /// <summary>An effect that gives all of its channels one level. CAT4016 LEDs are on while it is above zero.</summary>
    public abstract class LevelAnimation : Animation
    {
        private int[] _dimmable = null!;
        private int _level = -1;

        private protected LevelAnimation(LedSet target)
            : base(target)
        {
        }

        internal override int LitAtMost => _level > 0 ? Channels.ChainEnd : 0;

        public override int CountDimLevels(LedSet leds) => Owned.Intersect(leds).IsEmpty ? 0 : 1;

        internal override void Reshape()
        {
            base.Reshape();
            _dimmable = Owned.Within(Channels.Cat9532, Channels.End).Bounds;
        }

        private protected int Show(int level)
        {
            if (level != _level)
            {
                if (_level <= 0 || level == 0)
                {
                    Outputs.SetLevel(OwnedOnChain.Bounds, level);
                }

                Outputs.SetLevel(_dimmable, level);
                _level = level;
            }

            return 0;
        }
    }
}
