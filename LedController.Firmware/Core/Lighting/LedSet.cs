using System;

namespace LedController.Core
{
    /// <summary>An unchangeable set of channels, held as runs so that its cost does not depend on their length.</summary>
    public sealed class LedSet
    {
        /// <summary>The most runs in a target, or in what an animation owns. It bounds the time and heap that either takes.</summary>
        public const int MaxRuns = 80;

        private LedSet(int[] bounds)
        {
            Bounds = bounds;
            for (int i = 0; i < bounds.Length; i += 2)
            {
                Count += bounds[i + 1] - bounds[i];
            }
        }

        public static LedSet Empty => new(new int[0]);

        /// <summary>Gets each run's first channel and the channel after its last, in rising order.</summary>
        public int[] Bounds { get; }

        public int Count { get; }

        public int Runs => Bounds.Length / 2;

        public bool IsEmpty => Bounds.Length == 0;

        public static LedSet Range(int first, int end) => end > first ? new LedSet(new[] { first, end }) : Empty;

        public static LedSet One(int channel) => Range(channel, channel + 1);

        // Each operation is a truth table over "in this set" (1) and "in the other" (2).
        public LedSet Union(LedSet other) => Combine(other, 0b1110);

        public LedSet Intersect(LedSet other) => Combine(other, 0b1000);

        public LedSet Except(LedSet other) => Combine(other, 0b0010);

        public LedSet Within(int first, int end) => Intersect(Range(first, end));

        public bool Contains(int channel)
        {
            int[] bounds = Bounds;
            int passed = 0;
            while (passed < bounds.Length && bounds[passed] <= channel)
            {
                passed++;
            }

            return (passed & 1) == 1;
        }

        /// <summary>Returns those of its channels whose bit is set, or null if they make more than <paramref name="mostRuns"/> runs.</summary>
        public LedSet? Where(ushort[] bits, int mostRuns, IPacer pacer)
        {
            LedSet found = Empty;
            for (int i = 0; i < Bounds.Length; i += 2)
            {
                int first = Bounds[i];
                int end = Bounds[i + 1];
                for (int channel = first; channel <= end; channel++)
                {
                    if (channel == end || ((bits[channel >> 4] >> (channel & 15)) & 1) == 0)
                    {
                        found = channel > first ? found.Union(Range(first, channel)) : found;
                        first = channel + 1;
                    }

                    if ((channel & 15) == 0)
                    {
                        pacer.KeepUp();
                        if (found.Runs > mostRuns)
                        {
                            return null;
                        }
                    }
                }
            }

            return found;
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

                if (((truth >> ((i & 1) | ((j & 1) << 1))) & 1) != (count & 1))
                {
                    merged[count++] = edge;
                }
            }

            int[] bounds = new int[count];
            Array.Copy(merged, 0, bounds, 0, count);
            return new LedSet(bounds);
        }
    }
}
