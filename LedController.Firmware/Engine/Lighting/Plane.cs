using System;

namespace LedController.Engine
{
    /// <summary>
    /// On/off states in the chain's wire order: the highest sixteen channels in word 0, and each word's bytes swapped.
    /// Whole words are copied natively, so an operation costs about the same whatever its length.
    /// </summary>
    /// <remarks>A <i>picture</i> is a bare array in the same order, whose lowest bit is the first LED of some target.</remarks>
    public sealed class Plane
    {
        public readonly ushort[] Words;

        /// <summary>The channel of word 0, divided by 16.</summary>
        internal readonly int Top;

        public Plane(ushort[] words, int firstChannel)
        {
            Words = words;
            Top = (firstChannel >> 4) + words.Length - 1;
        }

        /// <summary>Converts between wire order and the order in which bit n is LED n. Code that runs for every word spells it out, to save the call.</summary>
        public static int Swap(int word) => ((word << 8) | (word >> 8)) & 0xFFFF;

        /// <summary>Returns the bits for the channels from <paramref name="first"/> to before <paramref name="end"/> or to the end of its word.</summary>
        public static int Mask(int first, int end)
        {
            int bits = ((end - first < 16 ? (1 << (end - first)) - 1 : 0xFFFF) << (first & 15)) & 0xFFFF;
            return ((bits << 8) | (bits >> 8)) & 0xFFFF;
        }

        public static int CountBits(int word)
        {
            word -= (word >> 1) & 0x5555;
            word = (word & 0x3333) + ((word >> 2) & 0x3333);
            word = (word + (word >> 4)) & 0x0F0F;
            return (word + (word >> 8)) & 0x1F;
        }

        public static bool AreEqual(ushort[] a, ushort[] b)
        {
            // From the end, where the first LEDs are.
            int i = a.Length - 1;
            while (i >= 0 && a[i] == b[i])
            {
                i--;
            }

            return i < 0;
        }

        /// <summary>Lays a picture out along a target's route. It has a word for every sixteen of the target's LEDs.</summary>
        public static Plane Spread(ushort[] picture, LedSet target)
        {
            int[] bounds = target.Bounds;
            if (target.Order == null && bounds.Length == 2 && (bounds[0] & 15) == 0)
            {
                return new Plane(picture, bounds[0]);
            }

            Plane plane = new(new ushort[((bounds[bounds.Length - 1] - 1) >> 4) - (bounds[0] >> 4) + 1], bounds[0]);
            int[] legs = Route.Legs(target);
            int place = 0;
            for (int i = 0; i < legs.Length; i += 2)
            {
                place = plane.SpreadLeg(picture, place, legs[i], legs[i + 1]);
            }

            return plane;
        }

        public int IndexOf(int channel) => Top - (channel >> 4);

        public bool IsOn(int channel) => ((Words[Top - (channel >> 4)] >> ((channel & 15) ^ 8)) & 1) != 0;

        public Plane Clone() => new(CopyWords(), (Top - Words.Length + 1) << 4);

        public ushort[] CopyWords()
        {
            ushort[] words = new ushort[Words.Length];
            Array.Copy(Words, 0, words, 0, words.Length);
            return words;
        }

        public void Fill(int first, int end, bool on)
        {
            while (first < end)
            {
                int index = Top - (first >> 4);
                if ((first & 15) == 0 && end - first >= 32)
                {
                    int whole = (end - first) >> 4;
                    FillWords(index - whole + 1, whole, on);
                    first += whole << 4;
                }
                else
                {
                    int mask = ((end - first < 16 ? (1 << (end - first)) - 1 : 0xFFFF) << (first & 15)) & 0xFFFF;
                    mask = (mask << 8) | (mask >> 8);
                    Words[index] = (ushort)(on ? Words[index] | mask : Words[index] & ~mask);
                    first = (first | 15) + 1;
                }
            }
        }

        /// <summary>Takes a run of channels from another plane.</summary>
        public void Copy(Plane source, int first, int end)
        {
            while (first < end)
            {
                int word = first >> 4;
                int whole = (first & 15) == 0 ? (end - first) >> 4 : 0;
                if (whole > 0)
                {
                    Array.Copy(source.Words, source.Top - word - whole + 1, Words, Top - word - whole + 1, whole);
                    first += whole << 4;
                }
                else
                {
                    int mask = Mask(first, end);
                    Words[Top - word] = (ushort)((Words[Top - word] & ~mask) | (source.Words[source.Top - word] & mask));
                    first = (first | 15) + 1;
                }
            }
        }

        /// <summary>Counts the lit channels in some runs. It visits every word, so steady frames do not call it.</summary>
        public int CountLit(int[] bounds)
        {
            int lit = 0;
            for (int i = 0; i < bounds.Length; i += 2)
            {
                int end = bounds[i + 1];
                for (int first = bounds[i]; first < end; first = (first | 15) + 1)
                {
                    int word = Words[Top - (first >> 4)];
                    if (word != 0)
                    {
                        lit += CountBits(end - first >= 16 && (first & 15) == 0 ? word : word & Mask(first, end));
                    }
                }
            }

            return lit;
        }

        /// <summary>Returns the first channel after <paramref name="first"/> that differs from it, or <paramref name="end"/>.</summary>
        public int EndOfRun(int first, int end)
        {
            int same = IsOn(first) ? 0xFFFF : 0;
            while (first < end)
            {
                int differing = Words[Top - (first >> 4)] ^ same;
                if (differing != 0 && (differing = Swap(differing) >> (first & 15)) != 0)
                {
                    first += CountBits((differing & -differing) - 1);
                    break;
                }

                first = (first | 15) + 1;
            }

            return first < end ? first : end;
        }

        private void FillWords(int index, int count, bool on)
        {
            if (!on)
            {
                Array.Clear(Words, index, count);
                return;
            }

            Words[index] = 0xFFFF;
            for (int done = 1; done < count; done *= 2)
            {
                Array.Copy(Words, index, Words, index + done, done < count - done ? done : count - done);
            }
        }

        // Goes a word of the plane at a time, and returns the place after the leg's last.
        private int SpreadLeg(ushort[] picture, int place, int from, int to)
        {
            bool rises = from <= to;
            for (int left = (rises ? to - from : from - to) + 1; left > 0;)
            {
                int count = rises ? 16 - (from & 15) : (from & 15) + 1;
                count = count < left ? count : left;
                int index = picture.Length - 1 - (place >> 4);
                int bits = Swap(picture[index]);
                if ((place & 15) + count > 16)
                {
                    bits |= Swap(picture[index - 1]) << 16;
                }

                bits = (bits >> (place & 15)) & ((1 << count) - 1);
                if (bits != 0)
                {
                    Words[Top - (from >> 4)] |= (ushort)Swap(rises ? bits << (from & 15) : Mirror(bits) >> (15 - (from & 15)));
                }

                from += rises ? count : -count;
                place += count;
                left -= count;
            }

            return place;
        }

        private static int Mirror(int word)
        {
            word = ((word & 0x5555) << 1) | ((word >> 1) & 0x5555);
            word = ((word & 0x3333) << 2) | ((word >> 2) & 0x3333);
            return Swap(((word & 0x0F0F) << 4) | ((word >> 4) & 0x0F0F));
        }
    }
}
