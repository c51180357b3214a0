namespace LedController.Core
{
    /// <summary>A cue that goes on. It draws from the time alone, so a skipped frame changes nothing later.</summary>
    public abstract class Animation : Cue
    {
        /// <summary>A repeat count that never runs out.</summary>
        public const int Forever = 0;

        // The frame path reads these as fields, because a property costs nanoCLR a call.
        internal Animation? Next;
        internal bool IsDone;
        private protected long StartUs;
        private protected Outputs Outputs = null!;

        /// <summary>What to report after drawing: which of the two planes the owned channels lie on.</summary>
        private protected int Drawn;

        protected Animation(LedSet target)
            : base(target)
        {
            Target = target;
            OwnedOnChain = target;
        }

        /// <summary>Gets the channels that the effect is laid out over, whether or not it still owns them.</summary>
        public LedSet Target { get; }

        /// <summary>Gets or sets the command that starts the same animation again.</summary>
        public string Command { get; set; } = string.Empty;

        public long StartedAtUs => StartUs;

        internal LedSet OwnedOnChain { get; private set; }

        /// <summary>Gets at least the number of its LEDs that are lit, in constant time.</summary>
        internal abstract int LitAtMost { get; }

        /// <summary>Returns the command that carries on from <paramref name="nowUs"/>.</summary>
        public virtual string Describe(long nowUs) => Command;

        /// <summary>Returns the most levels between on and off that it may ask of these channels at once.</summary>
        public virtual int CountDimLevels(LedSet leds) => 0;

        internal override void Start(Outputs outputs, long startUs)
        {
            Outputs = outputs;
            StartUs = startUs;
            Reshape();
        }

        /// <summary>Adapts to a change of <see cref="Cue.Owned"/>.</summary>
        internal virtual void Reshape()
        {
            OwnedOnChain = Owned.Within(0, Channels.ChainEnd);
            Drawn = (OwnedOnChain.IsEmpty ? 0 : Change.Chain) | (OwnedOnChain.Count == Owned.Count ? 0 : Change.Switches);
        }

        /// <summary>Draws the state at <paramref name="nowUs"/> and returns <see cref="Change"/> flags. It must not allocate.</summary>
        internal abstract int Advance(long nowUs);

        private protected static long Total(long cycle, int repeat) => repeat == Forever ? long.MaxValue : cycle * repeat;

        /// <summary>Returns a number from 0 to 2^30 that looks random and depends on the step alone.</summary>
        private protected static int Noise(long step)
        {
            int x = ((int)step + 1) * 0x2C9277B5;
            x = (x ^ ((x >> 15) & 0x1FFFF)) * 0x278DDE6D;
            return (x ^ ((x >> 13) & 0x7FFFF)) & 0x3FFFFFFF;
        }

        private protected int Finish()
        {
            IsDone = true;
            return Change.Finished;
        }

        private protected int FinishDark()
        {
            Outputs.SetLevel(Owned.Bounds, 0);
            return Finish();
        }
    }
}
