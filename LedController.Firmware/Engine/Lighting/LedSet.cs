using System;

namespace LedController.Engine
{
    /// <summary>
    /// An unchangeable set of channels, held as runs so that its cost does not depend on their length.
    /// An operation that changes nothing returns an operand, and so allocates nothing.
    /// </summary>
    public sealed class LedSet
    {
        /// <summary>The most runs in a target, or in what an animation owns. It bounds the time and heap that either takes.</summary>
        public const int MaxRuns = 80;

        public static readonly LedSet Empty = new(new int[0], 0, null);

        /// <summary>Each run's first channel and the channel after its last, in rising order.</summary>
        public readonly int[] Bounds;

        public readonly int Count;

        /// <summary>The order in which effects pass through the channels, or null if that is the rising one. See <see cref="Route"/>.</summary>
        public readonly int[]? Order;

        internal LedSet(int[] bounds, int count, int[]? order)
        {
            Bounds = bounds;
            Count = count;
            Order = order;
        }

        public int Runs => Bounds.Length / 2;

        public static LedSet Range(int first, int end) => end > first ? new LedSet(new[] { first, end }, end - first, null) : Empty;

        public static LedSet One(int channel) => Range(channel, channel + 1);

        // Combine takes a truth table over "in this set" (1) and "in the other" (2).
        public LedSet Union(LedSet other)
        {
            if (Count == 0)
            {
                return other;
            }

            if (other.Count > 0 && other.Bounds[0] > Bounds[Bounds.Length - 1])
            {
                int[] bounds = Arrays.Resize(Bounds, Bounds.Length + other.Bounds.Length);
                Array.Copy(other.Bounds, 0, bounds, Bounds.Length, other.Bounds.Length);
                return new LedSet(bounds, Count + other.Count, null);
            }

            return Covers(other) ? this : Combine(other, 0b1110);
        }

        public LedSet Intersect(LedSet other)
        {
            if (other.Covers(this))
            {
                return this;
            }

            return Overlaps(other) ? Combine(other, 0b1000) : Empty;
        }

        public LedSet Except(LedSet other)
        {
            if (other.Count == 0 || !Overlaps(other))
            {
                return this;
            }

            return other.Covers(this) ? Empty : Combine(other, 0b0010);
        }

        public LedSet Within(int first, int end)
        {
            int[] bounds = Bounds;
            if (Count == 0 || bounds[0] >= end || bounds[bounds.Length - 1] <= first)
            {
                return Empty;
            }

            return bounds[0] >= first && bounds[bounds.Length - 1] <= end ? this : Combine(Range(first, end), 0b1000);
        }

        public LedSet InRisingOrder() => new(Bounds, Count, null);

        public bool Contains(int channel) => CountWithin(channel, channel + 1) != 0;

        /// <summary>Counts the channels from <paramref name="first"/> to before <paramref name="end"/>.</summary>
        public int CountWithin(int first, int end)
        {
            int[] bounds = Bounds;
            int count = 0;
            for (int i = 0; i < bounds.Length && bounds[i] < end; i += 2)
            {
                if (bounds[i + 1] > first)
                {
                    count += (bounds[i + 1] < end ? bounds[i + 1] : end) - (bounds[i] > first ? bounds[i] : first);
                }
            }

            return count;
        }

        public bool Overlaps(LedSet other)
        {
            int[] a = Bounds;
            int[] b = other.Bounds;
            for (int i = 0, j = 0; i < a.Length && j < b.Length;)
            {
                if (a[i + 1] <= b[j])
                {
                    i += 2;
                }
                else if (b[j + 1] <= a[i])
                {
                    j += 2;
                }
                else
                {
                    return true;
                }
            }

            return false;
        }

        /// <summary>Returns whether every channel of the other set is in this one.</summary>
        public bool Covers(LedSet other)
        {
            if (other.Count > Count)
            {
                return false;
            }

            int[] a = Bounds;
            int[] b = other.Bounds;
            for (int i = 0, j = 0; j < b.Length; j += 2)
            {
                while (i < a.Length && a[i + 1] < b[j + 1])
                {
                    i += 2;
                }

                if (i == a.Length || a[i] > b[j])
                {
                    return false;
                }
            }

            return true;
        }

        /// <summary>Returns the channels in rising order. It is for dimmable outputs, which are few.</summary>
        public int[] ToArray()
        {
            int[] channels = new int[Count];
            int count = 0;
            for (int i = 0; i < Bounds.Length; i += 2)
            {
                for (int channel = Bounds[i]; channel < Bounds[i + 1]; channel++)
                {
                    channels[count++] = channel;
                }
            }

            return channels;
        }

        private LedSet Combine(LedSet other, int truth)
        {
            int[] a = Bounds;
            int[] b = other.Bounds;
            int[] merged = new int[a.Length + b.Length];
            int length = 0;
            int count = 0;
            int i = 0;
            int j = 0;
            while (i < a.Length || j < b.Length)
            {
                int edge = j == b.Length || (i < a.Length && a[i] <= b[j]) ? a[i] : b[j];
                if (i < a.Length && a[i] == edge)
                {
                    i++;
                }

                if (j < b.Length && b[j] == edge)
                {
                    j++;
                }

                if (((truth >> ((i & 1) | ((j & 1) << 1))) & 1) != (length & 1))
                {
                    count += (length & 1) == 0 ? -edge : edge;
                    merged[length++] = edge;
                }
            }

            return new LedSet(length == merged.Length ? merged : Arrays.Resize(merged, length), count, null);
        }
    }
}
