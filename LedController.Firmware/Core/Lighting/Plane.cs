using System;

namespace LedController.Core
{
    /// <summary>
    /// On/off states in the chain's wire order: the highest sixteen channels in word 0, and each word's bytes swapped.
    /// Whole words are copied natively, so an operation costs the same whatever its length.
    /// </summary>
    public sealed class Plane
    {
        private readonly ushort[] _words;
        private readonly ushort[] _ones;
        private readonly int _top;

        public Plane(ushort[] words, int firstChannel)
        {
            _words = words;
            _top = (firstChannel >> 4) + words.Length - 1;
            _ones = new ushort[words.Length];
            for (int i = 0; i < words.Length; i++)
            {
                _ones[i] = 0xFFFF;
            }
        }

        public ushort[] Words => _words;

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

        public int IndexOf(int channel) => _top - (channel >> 4);

        public bool IsOn(int channel) => ((_words[_top - (channel >> 4)] >> ((channel & 15) ^ 8)) & 1) != 0;

        public void Fill(int first, int end, bool on)
        {
            while (first < end)
            {
                int index = _top - (first >> 4);
                int whole = (first & 15) == 0 ? (end - first) >> 4 : 0;
                if (whole == 0)
                {
                    int mask = Mask(first, end);
                    _words[index] = (ushort)(on ? _words[index] | mask : _words[index] & ~mask);
                    first = (first | 15) + 1;
                    continue;
                }

                if (on)
                {
                    Array.Copy(_ones, 0, _words, index - whole + 1, whole);
                }
                else
                {
                    Array.Clear(_words, index - whole + 1, whole);
                }

                first += whole << 4;
            }
        }

        public void Fill(int[] bounds, bool on)
        {
            for (int i = 0; i < bounds.Length; i += 2)
            {
                Fill(bounds[i], bounds[i + 1], on);
            }
        }

        /// <summary>Takes some runs of channels from words in which bit n of word w is channel 16w + n.</summary>
        public void Copy(ushort[] bits, int[] bounds)
        {
            for (int i = 0; i < bounds.Length; i += 2)
            {
                int end = bounds[i + 1];
                for (int first = bounds[i]; first < end; first = (first | 15) + 1)
                {
                    int index = _top - (first >> 4);
                    int word = bits[first >> 4];
                    int mask = (first & 15) == 0 && first + 16 <= end ? 0xFFFF : Mask(first, end);
                    _words[index] = (ushort)((_words[index] & ~mask) | (((word << 8) | (word >> 8)) & mask));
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
                    int word = _words[_top - (first >> 4)];
                    if (word != 0)
                    {
                        lit += CountBits(word & Mask(first, end));
                    }
                }
            }

            return lit;
        }

        /// <summary>Returns a copy in which bit n of word w is channel 16w + n.</summary>
        public ushort[] ToBits()
        {
            ushort[] bits = new ushort[_words.Length];
            for (int i = 0; i < bits.Length; i++)
            {
                int word = _words[bits.Length - 1 - i];
                bits[i] = (ushort)((word << 8) | (word >> 8));
            }

            return bits;
        }
    }
}
