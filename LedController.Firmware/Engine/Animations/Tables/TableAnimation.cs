namespace LedController.Engine
{
    /// <summary>An on/off effect whose frames were prepared when its command arrived.</summary>
    public abstract class TableAnimation : Animation
    {
        private protected readonly Lane[] Lanes;

        /// <summary>For each position, how many LEDs it lights.</summary>
        private protected readonly ushort[] LitAt;

        private protected int Shown;

        // While there is one lane and it owns whole words, a frame is this one copy, which saves three calls. Otherwise Table is null.
        private protected readonly int[] Starts;
        private protected readonly ushort[] Frame;
        private protected readonly int FrameIndex;
        private protected readonly int WordCount;
        private protected ushort[]? Table;

        private protected TableAnimation(LedSet target, Lane[] lanes, int positions, IPacer pacer)
            : base(target)
        {
            Lanes = lanes;
            LitAt = new ushort[positions];
            Frame = lanes[0].Frame;
            FrameIndex = lanes[0].FrameIndex;
            WordCount = lanes[0].WordCount;
            Starts = new int[lanes.Length == 1 ? positions : 0];
            for (int position = 0; position < Starts.Length; position++)
            {
                Starts[position] = lanes[0].StartOf(position);
                if ((position & 31) == 0)
                {
                    pacer.KeepUp();
                }
            }
        }

        /// <summary>Gets about the heap that its frames take.</summary>
        public virtual long Bytes
        {
            get
            {
                long bytes = 4 * (LitAt.Length + Starts.Length);
                foreach (Lane lane in Lanes)
                {
                    bytes += lane.Bytes;
                }

                return bytes;
            }
        }

        public override int LitAtMost => Shown < 0 ? 0 : LitAt[Shown];

        public override void Start(Outputs outputs, long startUs)
        {
            Shown = -1;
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

            Table = Lanes.Length == 1 ? Lanes[0].PlainTable : null;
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
