namespace LedController.Core
{
    /// <summary>A change to some channels, checked and prepared so that applying it cannot fail.</summary>
    public abstract class Cue
    {
        protected Cue(LedSet target)
        {
            Owned = target;
        }

        /// <summary>Gets the channels that the cue acts on: its target, less what has been taken from it.</summary>
        public LedSet Owned { get; private set; }

        /// <summary>Gives up every channel that is not among <paramref name="leds"/>.</summary>
        public void Keep(LedSet leds) => Owned = Owned.Intersect(leds);

        internal abstract void Start(Outputs outputs, long startUs);
    }
}
