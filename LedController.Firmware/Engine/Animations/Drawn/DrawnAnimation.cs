namespace LedController.Engine
{
    /// <summary>
    /// An on/off effect that changes a few runs of LEDs a step, and so needs no prepared frames.
    /// It sees its target as places 0 to Count - 1 along the route, across gaps and chips.
    /// </summary>
    public abstract class DrawnAnimation : Animation
    {
        protected readonly int Count;
        protected readonly long StepUs;
        protected readonly long TotalSteps;
        protected readonly bool Reverse;

        // For each owned piece of a leg, by rising place: its first place, the place after its last, and an origin. On a rising leg
        // the channel is origin + place. A falling one has ~origin, and the channel is origin - place. Origins are raised by Bias.
        private const int Bias = 1 << 16;
        private int[] _pieces = null!;

        protected DrawnAnimation(LedSet target, Steps steps, long cycle)
            : base(target)
        {
            Count = target.Count;
            StepUs = steps.StepMs * 1000L;
            Reverse = steps.Reverse;
            TotalSteps = steps.Repeat == Forever ? long.MaxValue : cycle * steps.Repeat;
        }

        public override void Start(Outputs outputs, long startUs)
        {
            outputs.ClearForDrawing(Owned);
            base.Start(outputs, startUs);
        }

        internal override void Reshape()
        {
            base.Reshape();
            if (Owned.Count == Count && Target.Bounds.Length == 2 && Target.Order == null)
            {
                _pieces = new[] { 0, Count, Target.Bounds[0] + Bias };
                return;
            }

            int[] owned = Owned.Bounds;
            int[] legs = Route.Legs(Target);
            int[] pieces = new int[(owned.Length + legs.Length) / 2 * 3];
            int length = 0;
            for (int i = 0, place = 0; i < legs.Length; i += 2)
            {
                bool rises = legs[i] <= legs[i + 1];
                int low = rises ? legs[i] : legs[i + 1];
                int end = (rises ? legs[i + 1] : legs[i]) + 1;
                int[] bounds = Owned.Count == Count ? new[] { low, end } : Owned.Within(low, end).Bounds;
                for (int j = 0; j < bounds.Length; j += 2, length += 3)
                {
                    pieces[length] = place + (rises ? bounds[j] - low : end - bounds[bounds.Length - 1 - j]);
                    pieces[length + 1] = place + (rises ? bounds[j + 1] - low : end - bounds[bounds.Length - 2 - j]);
                    pieces[length + 2] = rises ? low - place + Bias : ~(end + place + Bias);
                }

                place += end - low;
            }

            _pieces = Arrays.Resize(pieces, length);
        }

        /// <summary>Switches the places from <paramref name="first"/> to before <paramref name="end"/>, and returns what that drew on.</summary>
        protected int Fill(int first, int end, bool on)
        {
            if (Reverse)
            {
                int mirrored = Count - end;
                end = Count - first;
                first = mirrored;
            }

            int[] pieces = _pieces;
            int drawn = 0;
            for (int i = 0; i < pieces.Length && pieces[i] < end; i += 3)
            {
                if (pieces[i + 1] <= first || first >= end)
                {
                    continue;
                }

                int from = first > pieces[i] ? first : pieces[i];
                int count = (end < pieces[i + 1] ? end : pieces[i + 1]) - from;
                from = (pieces[i + 2] > 0 ? pieces[i + 2] + from : ~pieces[i + 2] - from - count) - Bias;
                (from < Channels.ChainEnd ? Outputs.Chain : Outputs.Switches).Fill(from, from + count, on);
                drawn |= from < Channels.ChainEnd ? Change.Chain : Change.Switches;
            }

            return drawn;
        }
    }
}
