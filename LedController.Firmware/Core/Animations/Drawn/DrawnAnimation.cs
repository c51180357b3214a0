namespace LedController.Core
{
    /// <summary>
    /// An on/off effect that changes a few runs of LEDs a step, and so needs no prepared frames.
    /// It sees its target as places 0 to Count - 1, across gaps and chips.
    /// </summary>
    public abstract class DrawnAnimation : Animation
    {
        private protected readonly int Count;
        private protected readonly long StepUs;
        private protected readonly long TotalSteps;
        private protected readonly bool Reverse;

        // For each owned run: its first place, the place after its last, and what to add to a place to get its channel.
        private int[] _runs = null!;

        private protected DrawnAnimation(LedSet target, Steps steps, long cycle)
            : base(target)
        {
            Count = target.Count;
            StepUs = steps.StepUs;
            Reverse = steps.Reverse;
            TotalSteps = Total(cycle, steps.Repeat);
        }

        internal override void Start(Outputs outputs, long startUs)
        {
            outputs.ClearForDrawing(Owned);
            base.Start(outputs, startUs);
        }

        internal override void Reshape()
        {
            base.Reshape();
            int[] owned = Owned.Bounds;
            int[] target = Target.Bounds;
            _runs = new int[owned.Length / 2 * 3];
            int run = 0;
            int placesBefore = 0;
            for (int i = 0, at = 0; i < owned.Length; i += 2, at += 3)
            {
                for (; target[run + 1] <= owned[i]; run += 2)
                {
                    placesBefore += target[run + 1] - target[run];
                }

                int offset = target[run] - placesBefore;
                _runs[at] = owned[i] - offset;
                _runs[at + 1] = owned[i + 1] - offset;
                _runs[at + 2] = offset;
            }
        }

        /// <summary>Switches the places from <paramref name="first"/> to before <paramref name="end"/>, and returns what that drew on.</summary>
        private protected int Fill(int first, int end, bool on)
        {
            if (Reverse)
            {
                int mirrored = Count - end;
                end = Count - first;
                first = mirrored;
            }

            int[] runs = _runs;
            int drawn = 0;
            for (int i = 0; i < runs.Length && runs[i] < end; i += 3)
            {
                int from = (first > runs[i] ? first : runs[i]) + runs[i + 2];
                int to = (end < runs[i + 1] ? end : runs[i + 1]) + runs[i + 2];
                if (from < to)
                {
                    Outputs.PlaneOf(from).Fill(from, to, on);
                    drawn |= from < Channels.ChainEnd ? Change.Chain : Change.Switches;
                }
            }

            return drawn;
        }
    }
}
