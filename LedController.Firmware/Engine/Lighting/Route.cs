using System;

namespace LedController.Engine
{
    /// <summary>
    /// The order in which effects, frames and digits pass through a target: the chips in the order of their channels, and each
    /// kind's LEDs as they were named. It is a list of legs, each a first and a last channel, which may run downwards.
    /// </summary>
    public static class Route
    {
        /// <summary>The most legs in a target. A line cannot name more.</summary>
        public const int MaxLegs = 320;

        /// <summary>Returns the first and the last channel of each leg.</summary>
        public static int[] Legs(LedSet target)
        {
            if (target.Order != null)
            {
                return target.Order;
            }

            int[] legs = Arrays.Resize(target.Bounds, target.Bounds.Length);
            for (int i = 1; i < legs.Length; i += 2)
            {
                legs[i]--;
            }

            return legs;
        }

        /// <summary>Returns the channels of a leg.</summary>
        public static LedSet Leg(int from, int to) => from <= to ? LedSet.Range(from, to + 1) : new LedSet(new[] { to, from + 1 }, from - to + 1, new[] { from, to });

        /// <summary>Continues a route with another. A channel that is in both keeps its first place.</summary>
        public static LedSet Join(LedSet route, LedSet more)
        {
            if (route.Count == 0 || more.Count == 0)
            {
                return route.Union(more);
            }

            if (route.Order == null && more.Order == null && more.Bounds[0] >= route.Bounds[route.Bounds.Length - 1])
            {
                return route.Union(more);
            }

            int[] first = Legs(route);
            int[] second = Legs(Without(more, route));
            int[] legs = new int[first.Length + second.Length];
            int length = 0;
            for (int i = 0, j = 0; i < first.Length || j < second.Length;)
            {
                // The first route is copied whole as far as the second one's next kind of chip.
                int start = i;
                int limit = j < second.Length ? EndOfKind(second[j]) : Channels.End;
                for (i = first.Length; i > start && first[i - 2] >= limit;)
                {
                    i -= 2;
                }

                if (i > start)
                {
                    Array.Copy(first, start, legs, length, i - start);
                    length += i - start;
                }

                if (j < second.Length)
                {
                    length = Append(legs, length, second[j], second[j + 1]);
                    j += 2;
                }
            }

            return Make(route.Union(more), legs, length);
        }

        /// <summary>Leaves some channels out of a route, and keeps the order of the rest.</summary>
        public static LedSet Without(LedSet route, LedSet leds)
        {
            LedSet left = route.Except(leds);
            if (route.Order == null || left == route || left.Count == 0)
            {
                return left;
            }

            int[] legs = new int[route.Order.Length + leds.Bounds.Length];
            int length = 0;
            for (int i = 0; i < route.Order.Length; i += 2)
            {
                int[] pieces = Leg(route.Order[i], route.Order[i + 1]).Except(leds).Bounds;
                bool rises = route.Order[i] <= route.Order[i + 1];
                for (int j = 0; j < pieces.Length; j += 2)
                {
                    int last = pieces.Length - 1 - j;
                    length = rises ? Append(legs, length, pieces[j], pieces[j + 1] - 1) : Append(legs, length, pieces[last] - 1, pieces[last - 1]);
                }
            }

            return Make(left, legs, length);
        }

        private static int EndOfKind(int channel)
        {
            if (channel < Channels.Cat9532End)
            {
                return channel < Channels.ChainEnd ? Channels.ChainEnd : Channels.Cat9532End;
            }

            return channel + Channels.MaxBacklights - ((channel - Channels.Cat9532End - 1) % (Channels.MaxBacklights + 1));
        }

        // A leg that starts beside the end of the last one can only go on in its direction, since no channel comes twice.
        private static int Append(int[] legs, int length, int from, int to)
        {
            if (length > 0 && (from == legs[length - 1] + 1 || from == legs[length - 1] - 1))
            {
                legs[length - 1] = to;
                return length;
            }

            legs[length] = from;
            legs[length + 1] = to;
            return length + 2;
        }

        private static LedSet Make(LedSet leds, int[] legs, int length)
        {
            bool rises = true;
            for (int i = length - 1; i > 0 && rises; i--)
            {
                rises = legs[i] >= legs[i - 1];
            }

            return new LedSet(leds.Bounds, leds.Count, rises ? null : Arrays.Resize(legs, length));
        }
    }
}
