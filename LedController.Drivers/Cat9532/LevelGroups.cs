using System;

namespace LedController.Drivers
{
    /// <summary>
    /// The steady levels asked of one CAT9532, as groups of LEDs in rising order of level, so that the work
    /// follows the number of different levels and not the number of LEDs.
    /// </summary>
    internal sealed class LevelGroups
    {
        // Each is level << 16 | LEDs. LEDs that are off are in none.
        private readonly int[] _groups = new int[Cat9532.LedCount];
        private int _count;
        private int _leds;

        public int LevelOf(int led)
        {
            for (int i = 0; i < _count; i++)
            {
                if ((_groups[i] & (1 << led)) != 0)
                {
                    return _groups[i] >> 16;
                }
            }

            return 0;
        }

        /// <summary>Moves LEDs to a level, and tells whether that changed anything.</summary>
        public bool Set(int leds, int level)
        {
            int[] groups = _groups;
            int unfound = leds & _leds;
            if (unfound == 0 && (level == 0 || leds == 0))
            {
                return false;
            }

            for (int i = _count - 1; unfound != 0; i--)
            {
                if ((groups[i] & unfound) == 0)
                {
                    continue;
                }

                int group = groups[i];
                if (group >> 16 == level && (group & leds) == leds)
                {
                    return false;
                }

                unfound &= ~group;
                if (((groups[i] = group & ~leds) & Engine.Leds) == 0 && i < --_count)
                {
                    Array.Copy(groups, i + 1, groups, i, _count - i);
                }
            }

            if (level == 0)
            {
                _leds &= ~leds;
            }
            else
            {
                _leds |= leds;
                Insert(leds, level << 16);
            }

            return true;
        }

        /// <summary>Takes a level for every LED, except for some that are to stay off.</summary>
        public void Replace(int[] levels, int skippedLeds)
        {
            _count = 0;
            _leds = 0;
            for (int led = 0; led < Cat9532.LedCount; led++)
            {
                if (levels[led] != 0 && (skippedLeds & (1 << led)) == 0)
                {
                    _leds |= 1 << led;
                    Insert(1 << led, levels[led] << 16);
                }
            }
        }

        /// <summary>Finds the engines that show these levels best.</summary>
        /// <param name="dimmer">The dimmer level's engine, or 0 if none is needed.</param>
        /// <param name="brighter">The brighter level's engine, or 0 if one is enough.</param>
        /// <param name="on">The LEDs to switch fully on.</param>
        /// <returns>Whether two engines were too few.</returns>
        public bool Resolve(out int dimmer, out int brighter, out int on)
        {
            dimmer = brighter = on = 0;
            for (int i = 0; i < _count; i++)
            {
                int pwm = Engine.PwmFor(_groups[i] >> 16);
                int leds = _groups[i] & Engine.Leds;
                if (pwm == Engine.Steps)
                {
                    on |= leds;
                }
                else if (dimmer == 0 || dimmer >> 16 == pwm)
                {
                    dimmer |= (pwm << 16) | leds;
                }
                else if (brighter == 0 || brighter >> 16 == pwm)
                {
                    brighter |= (pwm << 16) | leds;
                }
                else
                {
                    LevelFit.Fit(_groups, _count, out dimmer, out brighter);
                    on = _leds & ~(dimmer | brighter);
                    return true;
                }
            }

            return false;
        }

        private void Insert(int leds, int shiftedLevel)
        {
            int[] groups = _groups;
            int low = 0;
            int high = _count;
            while (low < high)
            {
                int middle = (low + high) >> 1;
                if (groups[middle] < shiftedLevel)
                {
                    low = middle + 1;
                }
                else
                {
                    high = middle;
                }
            }

            if (low < _count)
            {
                if ((groups[low] & ~Engine.Leds) == shiftedLevel)
                {
                    groups[low] |= leds;
                    return;
                }

                Array.Copy(groups, low, groups, low + 1, _count - low);
            }

            groups[low] = shiftedLevel | leds;
            _count++;
        }
    }
}
