namespace LedController.Core
{
    /// <summary>A still picture for the chain.</summary>
    public sealed class FrameCue : Cue
    {
        private readonly ushort[] _bits;

        /// <summary>Takes words in which bit n of word w is LED 16w + n.</summary>
        public FrameCue(LedSet chain, ushort[] bits)
            : base(chain)
        {
            _bits = bits;
        }

        internal override void Start(Outputs outputs, long startUs)
        {
            outputs.Chain.Copy(_bits, Owned.Bounds);
            outputs.Mark(Change.Chain);
        }
    }
}
