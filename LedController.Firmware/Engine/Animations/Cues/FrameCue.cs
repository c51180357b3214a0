namespace LedController.Engine
{
    /// <summary>A still on/off picture, laid out along its target's route.</summary>
    public sealed class FrameCue : Cue
    {
        private readonly Plane _plane;

        public FrameCue(LedSet target, ushort[] picture)
            : base(target)
        {
            _plane = Plane.Spread(picture, target);
        }

        public override void Start(Outputs outputs, long startUs)
        {
            int[] bounds = Owned.Bounds;
            for (int i = 0; i < bounds.Length; i += 2)
            {
                outputs.Copy(_plane, bounds[i], bounds[i + 1]);
            }
        }
    }
}
