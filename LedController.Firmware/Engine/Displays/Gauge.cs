using LedController.Drivers;

namespace LedController.Engine
{
    /// <summary>
    /// A bar that moves an LED a step from the height that its LEDs show to a new one, and stays there. With a step of 0 it jumps.
    /// Each reading makes a new one, so it prepares nothing and takes its LEDs over as they are.
    /// </summary>
    public sealed class Gauge : Animation
    {
        private const int Unknown = -1;

        private readonly int _to;
        private readonly int _stepMs;

        // The route's legs from the bar's foot on, or null if it is one rising run.
        private readonly int[]? _legs;
        private int _from = Unknown;
        private int _shown;

        public Gauge(LedSet target, int height, int stepMs, bool reverse)
            : base(target)
        {
            _to = height;
            _stepMs = stepMs;
            if (reverse || target.Order != null || target.Bounds.Length != 2)
            {
                _legs = reverse ? Reverse(Route.Legs(target)) : Route.Legs(target);
            }
        }

        public override int LitAtMost => _shown;

        public override void Start(Outputs outputs, long startUs)
        {
            base.Start(outputs, startUs);
            if (_from == Unknown)
            {
                _from = _stepMs == 0 ? _to : MeasureHeight();
            }

            _shown = Unknown;
        }

        public override int Advance(long nowUs)
        {
            int distance = _to > _from ? _to - _from : _from - _to;
            long step = distance == 0 ? 0 : (nowUs - StartUs) / (1000L * _stepMs);
            int moved = step < distance ? (int)step + 1 : distance;
            int height = _to > _from ? _from + moved : _from - moved;
            if (height > _shown)
            {
                Fill(_shown == Unknown ? 0 : _shown, height, Level.Max);
            }

            if (height < _shown || _shown == Unknown)
            {
                Fill(height, _shown == Unknown ? Target.Count : _shown, 0);
            }

            _shown = height;
            return step < distance ? 0 : Finish();
        }

        private static int[] Reverse(int[] legs)
        {
            int[] reversed = new int[legs.Length];
            for (int i = 0; i < legs.Length; i++)
            {
                reversed[i] = legs[legs.Length - 1 - i];
            }

            return reversed;
        }

        // Sets the places from first to before end, as far as it owns them.
        private void Fill(int first, int end, int level)
        {
            int[]? legs = _legs;
            if (legs == null)
            {
                SetOwned(Target.Bounds[0] + first, Target.Bounds[0] + end, level);
                return;
            }

            for (int i = 0; i < legs.Length && end > 0; i += 2)
            {
                bool rises = legs[i] <= legs[i + 1];
                int length = 1 + (rises ? legs[i + 1] - legs[i] : legs[i] - legs[i + 1]);
                int from = first > 0 ? first : 0;
                int to = end < length ? end : length;
                if (from < to)
                {
                    SetOwned(rises ? legs[i] + from : legs[i] + 1 - to, rises ? legs[i] + to : legs[i] + 1 - from, level);
                }

                first -= length;
                end -= length;
            }
        }

        private void SetOwned(int first, int end, int level)
        {
            int[] bounds = Owned.Bounds;
            for (int i = 0; i < bounds.Length && bounds[i] < end; i += 2)
            {
                int from = first > bounds[i] ? first : bounds[i];
                int to = end < bounds[i + 1] ? end : bounds[i + 1];
                if (from < to)
                {
                    Outputs.Set(from, to, level, 0);
                }
            }
        }

        // The height is that of the unbroken run of lit LEDs at the bar's foot. Dark LEDs that it does not own do not break it.
        private int MeasureHeight()
        {
            int foot = Target.Bounds[0];
            if (_legs == null && foot < Channels.ChainEnd && Owned.Count == Target.Count)
            {
                return Outputs.Chain.IsOn(foot) ? Outputs.Chain.EndOfRun(foot, foot + Target.Count) - foot : 0;
            }

            int[] legs = _legs ?? Route.Legs(Target);
            int height = 0;
            for (int i = 0, place = 0; i < legs.Length; i += 2)
            {
                int direction = legs[i + 1] < legs[i] ? -1 : 1;
                for (int channel = legs[i], left = (direction * (legs[i + 1] - channel)) + 1; left > 0;)
                {
                    int lit = CountLit(channel, direction, left);
                    if (lit == 0 && Owned.Contains(channel))
                    {
                        return height;
                    }

                    int passed = lit > 0 ? lit : 1;
                    place += passed;
                    left -= passed;
                    channel += direction * passed;
                    height = lit > 0 ? place : height;
                }
            }

            return height;
        }

        // Counts lit LEDs from a channel on, as far as one word of the chain or one CAT9532 goes.
        private int CountLit(int channel, int direction, int most)
        {
            if (channel >= Channels.Cat9532End)
            {
                return Outputs.LevelOf(channel) > 0 ? 1 : 0;
            }

            int word = channel < Channels.ChainEnd ? Plane.Swap(Outputs.Chain.Words[Outputs.Chain.IndexOf(channel)]) : LitLedsOf(channel);
            int bit = channel & 15;
            if (direction > 0)
            {
                word = ~(word >> bit);
                bit = Plane.CountBits((word & -word) - 1);
                return bit < most ? bit : most;
            }

            int count = word == 0xFFFF ? bit + 1 : 0;
            while (count <= bit && ((word >> (bit - count)) & 1) != 0)
            {
                count++;
            }

            return count < most ? count : most;
        }

        private int LitLedsOf(int channel) => Outputs.LevelOf(channel) == 0 ? 0 : Outputs.ChipOf(channel).GetLedsAskedLike(channel & 15);
    }
}
