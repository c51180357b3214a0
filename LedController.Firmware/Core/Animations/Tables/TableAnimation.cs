namespace LedController.Core
{
    /// <summary>An on/off effect whose frames were prepared when its command arrived.</summary>
    public abstract class TableAnimation : Animation
    {
        private protected readonly Lane[] Lanes;

        /// <summary>For each position, how many LEDs it lights.</summary>
        private protected readonly ushort[] LitAt;

        private protected int Shown = -1;

        private protected TableAnimation(LedSet target, Lane[] lanes, int positions)
            : base(target)
        {
            Lanes = lanes;
            LitAt = new ushort[positions];
        }

        internal override int LitAtMost => Shown < 0 ? 0 : LitAt[Shown];

        internal override void Start(Outputs outputs, long startUs)
        {
            outputs.ClearForDrawing(Owned);
            base.Start(outputs, startUs);
        }

        internal override void Reshape()
        {
            base.Reshape();
            foreach (Lane lane in Lanes)
            {
                lane.Reshape(Owned);
            }
        }

        private protected int Show(int position)
        {
            if (position == Shown)
            {
                return 0;
            }

            Shown = position;
            foreach (Lane lane in Lanes)
            {
                lane.Show(position);
            }

            return Drawn;
        }
    }
}
