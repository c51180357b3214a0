namespace LedController.Engine
{
    /// <summary>What some dimmable channels are asked for at one moment, as runs of neighbours that are asked for the same.</summary>
    public sealed class LevelRuns
    {
        /// <summary>The numbers that <see cref="Items"/> holds for each run.</summary>
        public const int Stride = 4;

        /// <summary>For each run: its first channel, the one after its last, its level, and the period of its blink or 0.</summary>
        public readonly int[] Items;

        public LevelRuns(Outputs outputs, LedSet leds)
        {
            int[] bounds = leds.Bounds;
            int[] items = new int[Stride * leds.CountWithin(Channels.Cat9532, Channels.End)];
            int length = 0;
            for (int i = 0; i < bounds.Length; i += 2)
            {
                for (int first = bounds[i]; first >= Channels.Cat9532 && first < bounds[i + 1]; first = items[length - 3])
                {
                    int level = outputs.LevelOf(first);
                    int periodMs = outputs.BlinkPeriodMsOf(first);
                    if (length == 0 || items[length - 3] != first || items[length - 2] != level || items[length - 1] != periodMs)
                    {
                        items[length] = first;
                        items[length + 2] = level;
                        items[length + 3] = periodMs;
                        length += Stride;
                    }

                    int end = first < Channels.Cat9532End ? EndOfRun(first, outputs.ChipOf(first).GetLedsAskedLike(first & 15)) : first + 1;
                    items[length - 3] = end < bounds[i + 1] ? end : bounds[i + 1];
                }
            }

            Items = length == items.Length ? items : Arrays.Resize(items, length);
        }

        /// <summary>Returns the first channel after a CAT9532's <paramref name="first"/> that is not in a mask of that chip's LEDs.</summary>
        public static int EndOfRun(int first, int mask)
        {
            for (mask >>= (first & 15) + 1, first++; (mask & 1) != 0; mask >>= 1)
            {
                first++;
            }

            return first;
        }

        /// <summary>Asks the channels for these levels again.</summary>
        public void Restore(Outputs outputs)
        {
            for (int i = 0; i < Items.Length; i += Stride)
            {
                outputs.Set(Items[i], Items[i + 1], Items[i + 2], Items[i + 3]);
            }
        }
    }
}
