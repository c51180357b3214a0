namespace LedController.Core
{
    /// <summary>Lights the LEDs one after another, then puts them out in the same order.</summary>
    public sealed class Wipe : RunAnimation
    {
        public Wipe(LedSet target, Steps steps)
            : base(target, steps, 2 * target.Count)
        {
        }

        private protected override int Draw(int step) => step < Count ? Show(0, step + 1) : Show(step + 1 - Count, Count);
    }
}
