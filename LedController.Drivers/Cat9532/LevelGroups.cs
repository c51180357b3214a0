namespace LedController.Drivers
{
    /// <summary>
    /// The steady levels asked of one CAT9532, as the groups of LEDs that were set together. An animation sets the same group
    /// again and again, which is one store; the groups are sorted only for a fit, from the order of the last.
    /// </summary>
    internal sealed class LevelGroups
    {
        // Modulo 19, the powers of two up to 2^17 all differ. So a group's lowest bit gives it a slot of its own, with no search.
        private const int SlotCount = 19;

        // A group is level << 16 | LEDs, and every LED is in just one. The levels in _order are as old as the last fit.
        private readonly int[] _slots = new int[SlotCount];
        private readonly int[] _order = new int[Cat9532.LedCount];
        private int _count = 1;
        private int _cuts;

        public LevelGroups()
        {
            _slots[1] = _order[0] = Cat9532.AllLeds;
        }

        public int LevelOf(int mask)
        {
            int i = 0;
            while ((_order[i] & mask) == 0)
            {
                i++;
            }

            return _slots[(_order[i] & -_order[i]) % SlotCount] >> 16;
        }

        /// <summary>Finds the LEDs whose level is from one to another.</summary>
        public int LedsBetween(int least, int greatest)
        {
            int leds = 0;
            greatest -= least;
            for (int i = _count; --i >= 0;)
            {
                int group = _order[i];
                if ((uint)(((group = _slots[(group & -group) % SlotCount]) >> 16) - least) <= (uint)greatest)
                {
                    leds |= group;
                }
            }

            return leds & Engine.Leds;
        }

        /// <summary>Moves LEDs to a level, and tells whether that changed anything.</summary>
        public bool Set(int leds, int level)
        {
            int slot = (leds & -leds) % SlotCount;
            int old = _slots[slot];
            if ((old & Engine.Leds) != leds)
            {
                return Regroup(leds, level);
            }

            // No LEDs at all come to slot 0, which no group has and nothing reads.
            _slots[slot] = (level << 16) | leds;
            return old >> 16 != level && leds != 0;
        }

        /// <summary>Takes a level for every LED.</summary>
        public void Replace(int[] levels)
        {
            int[] slots = Separate();
            int bit = 1;
            foreach (int level in levels)
            {
                slots[bit % SlotCount] = (level << 16) | bit;
                bit += bit;
            }
        }

        /// <summary>Takes a level of 0 to 255 for every LED.</summary>
        public void Replace(byte[] values, int offset)
        {
            int[] slots = Separate();
            for (int bit = 1; bit < Cat9532.AllLeds; bit += bit)
            {
                slots[bit % SlotCount] = (((values[offset++] * Level.Max) + 127) / 255 << 16) | bit;
            }
        }

        /// <summary>Turns LEDs off that each have a group of their own, as all do after a <c>Replace</c>.</summary>
        public void ClearSingles(int leds)
        {
            for (; leds != 0; leds &= leds - 1)
            {
                _slots[(leds & -leds) % SlotCount] &= Engine.Leds;
            }
        }

        /// <summary>Finds the engines that show these levels best.</summary>
        /// <param name="dimmer">The dimmer level's engine, or 0 if none is needed.</param>
        /// <param name="brighter">The brighter level's engine, or 0 if one is enough.</param>
        /// <param name="on">The LEDs to switch fully on.</param>
        /// <returns>Whether two engines were too few.</returns>
        public bool Resolve(out int dimmer, out int brighter, out int on)
        {
            int first = 0;
            int second = 0;
            on = 0;
            for (int i = _count - 1; i >= 0; i--)
            {
                int group = _order[i];
                group = _slots[(group & -group) % SlotCount];
                if (group <= Engine.Leds)
                {
                    continue;
                }

                int engine = (Engine.PwmFor(group >> 16) << 16) | (group & Engine.Leds);
                if (engine >= Engine.Steps << 16)
                {
                    on |= engine & Engine.Leds;
                }
                else if (first == 0 || (first ^ engine) <= Engine.Leds)
                {
                    first |= engine;
                }
                else if (second == 0 || (second ^ engine) <= Engine.Leds)
                {
                    second |= engine;
                }
                else
                {
                    Sort();
                    on = LevelFit.Fit(_order, _count, ref _cuts, out dimmer, out brighter);
                    return true;
                }
            }

            bool swap = second != 0 && second < first;
            dimmer = swap ? second : first;
            brighter = swap ? first : second;
            return false;
        }

        // An insertion sort, which takes one pass when few levels have crossed.
        private void Sort()
        {
            int[] order = _order;
            int greatest = 0;
            int count = _count;
            for (int i = 0; i < count; i++)
            {
                int group = order[i];
                group = _slots[(group & -group) % SlotCount];
                if (group > greatest)
                {
                    order[i] = greatest = group;
                    continue;
                }

                int place = i;
                int above = greatest;
                do
                {
                    order[place--] = above;
                }
                while (place > 0 && (above = order[place - 1]) > group);

                order[place] = group;
            }
        }

        private bool Regroup(int leds, int level)
        {
            int[] order = _order;
            int[] slots = _slots;
            bool changed = false;
            int kept = 0;
            for (int i = 0; i < _count; i++)
            {
                int group = order[i];
                if ((group & leds) != 0)
                {
                    int slot = (group & -group) % SlotCount;
                    changed |= slots[slot] >> 16 != level;
                    group = slots[slot] & ~leds;
                    slots[slot] = 0;
                    if ((group & Engine.Leds) == 0)
                    {
                        continue;
                    }

                    slots[(group & -group) % SlotCount] = group;
                }

                order[kept++] = group;
            }

            slots[(leds & -leds) % SlotCount] = order[kept] = (level << 16) | leds;
            _count = kept + 1;
            return changed;
        }

        // Gives each LED a group, and returns the slots, which the caller must fill.
        private int[] Separate()
        {
            if (_count != Cat9532.LedCount)
            {
                for (int led = 0; led < Cat9532.LedCount; led++)
                {
                    _order[led] = 1 << led;
                }

                _count = Cat9532.LedCount;
            }

            return _slots;
        }
    }
}
