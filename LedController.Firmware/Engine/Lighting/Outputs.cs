using LedController.Drivers;

namespace LedController.Engine
{
    /// <summary>What every channel is asked to show. Nothing here touches the hardware: <see cref="Wires"/> does that.</summary>
    public sealed class Outputs
    {
        public readonly Devices Devices;
        public readonly PowerBudget Budget = new();
        public readonly Plane Chain;

        /// <summary>Every channel that the board has.</summary>
        public readonly LedSet Present;

        public readonly LedSet ChainLeds;

        /// <summary>The CAT9532 pins that are inputs or outputs, and so no LEDs.</summary>
        public LedSet IoPins = LedSet.Empty;

        /// <summary>Every channel that a command may light or dim.</summary>
        public LedSet Usable;

        /// <summary>The <see cref="Change"/> flags that wait for the next frame.</summary>
        public int Changes = Change.Cat9532 | Change.Dimmers;

        internal readonly Dimmers Dimmers;

        /// <summary>The plane on which on/off effects draw for dimmable outputs. The first of them makes it.</summary>
        internal Plane Switches = null!;

        private const int SwitchWords = (Channels.End - Channels.Cat9532 + 15) / 16;

        private readonly Cat9532[] _cat9532s;

        // The switches as they were last passed on, to tell which of them have changed.
        private Plane _switched = null!;

        public Outputs(Devices devices)
        {
            Devices = devices;
            _cat9532s = devices.Cat9532s;
            Dimmers = new Dimmers(devices, Budget);
            Chain = new Plane(devices.Cat4016?.Words ?? new ushort[0], 0);
            ChainLeds = LedSet.Range(0, Chain.Words.Length * 16);
            LedSet present = ChainLeds.Union(LedSet.Range(Channels.Cat9532, Channels.Cat9532 + (16 * _cat9532s.Length)));
            foreach (Backlight backlight in devices.Backlights)
            {
                present = present.Union(LedSet.One(backlight.Channel));
            }

            Usable = Present = devices.HasBlank ? present.Union(LedSet.One(Channels.Brightness)) : present;
        }

        public Plane PlaneOf(int channel)
        {
            if (channel >= Channels.ChainEnd && Switches == null)
            {
                Switches = new Plane(new ushort[SwitchWords], Channels.Cat9532);
                _switched = Switches.Clone();
            }

            return channel < Channels.ChainEnd ? Chain : Switches;
        }

        public Cat9532 ChipOf(int channel) => _cat9532s[(channel - Channels.Cat9532) >> 4];

        /// <summary>Returns the level that a dimmable channel is asked for; for a blinking CAT9532 LED, its duty.</summary>
        public int LevelOf(int channel) => channel < Channels.Cat9532End ? ChipOf(channel).GetLevel(channel & 15) : Dimmers.LevelOf(channel);

        /// <summary>Returns the level that a dimmable channel's chip gives.</summary>
        public int ActualLevelOf(int channel) => channel < Channels.Cat9532End ? ChipOf(channel).GetActualLevel(channel & 15) : Dimmers.ActualLevelOf(channel);

        /// <summary>Returns the period of a blink that a CAT9532's driver runs on a dimmable channel, or 0.</summary>
        public int BlinkPeriodMsOf(int channel) => channel < Channels.Cat9532End ? ChipOf(channel).GetBlinkPeriodMs(channel & 15) : 0;

        /// <summary>Sets some runs of channels. A CAT4016 LED is on for any level above zero.</summary>
        public void SetLevel(int[] bounds, int level)
        {
            for (int i = 0; i < bounds.Length; i += 2)
            {
                Set(bounds[i], bounds[i + 1], level, 0);
            }
        }

        /// <summary>Sets one run. With a period, which only CAT9532 LEDs take, the level is a blink's duty.</summary>
        public void Set(int first, int end, int level, int blinkPeriodMs)
        {
            if (first < Channels.ChainEnd)
            {
                Chain.Fill(first, end, level > 0);
                Changes |= Change.Chain;
            }
            else if (first >= Channels.Cat9532End)
            {
                while (first < end)
                {
                    Dimmers.SetLevel(first++, level);
                }

                Changes |= Change.Dimmers;
            }
            else
            {
                for (; first < end; first = (first | 15) + 1)
                {
                    int mask = ((end - first < 16 ? (1 << (end - first)) - 1 : 0xFFFF) << (first & 15)) & 0xFFFF;
                    if (blinkPeriodMs == 0)
                    {
                        _cat9532s[(first - Channels.Cat9532) >> 4].SetLevels(mask, level);
                    }
                    else
                    {
                        ChipOf(first).SetBlinks(mask, blinkPeriodMs, level);
                    }
                }

                Changes |= Change.Cat9532;
            }
        }

        /// <summary>Turns one run on or off as a plane has it.</summary>
        public void Copy(Plane source, int first, int end)
        {
            if (first < Channels.ChainEnd)
            {
                Chain.Copy(source, first, end);
                Changes |= Change.Chain;
                return;
            }

            for (; first < end; first = (first | 15) + 1)
            {
                Switch(first & ~15, Plane.Mask(first, end), source.Words[source.IndexOf(first)]);
            }
        }

        public void SetPinMode(LedSet pins, Cat9532PinMode mode, IPacer pacer)
        {
            if (pins.Count == 0)
            {
                return;
            }

            IoPins = mode == Cat9532PinMode.Led ? IoPins.Except(pins) : IoPins.Union(pins);
            Usable = Present.Except(IoPins);
            foreach (int channel in pins.ToArray())
            {
                ChipOf(channel).SetPinMode(channel & 15, mode);
                pacer.KeepUp();
            }

            Changes |= Change.Cat9532 | Change.Command;
        }

        /// <summary>Gives an on/off effect a dark start on its channels.</summary>
        internal void ClearForDrawing(LedSet leds)
        {
            int[] bounds = leds.Bounds;
            for (int i = 0; i < bounds.Length; i += 2)
            {
                Set(bounds[i], bounds[i + 1], 0, 0);
                if (bounds[i] >= Channels.Cat9532)
                {
                    PlaneOf(bounds[i]).Fill(bounds[i], bounds[i + 1], false);
                    _switched.Fill(bounds[i], bounds[i + 1], false);
                }
            }
        }

        /// <summary>Passes on what on/off effects drew on dimmable outputs.</summary>
        internal void ApplySwitches()
        {
            if (Switches == null)
            {
                return;
            }

            ushort[] words = Switches.Words;
            ushort[] before = _switched.Words;
            for (int i = 0; i < SwitchWords; i++)
            {
                if (words[i] != before[i])
                {
                    Switch((Switches.Top - i) << 4, words[i] ^ before[i], words[i]);
                    before[i] = words[i];
                }
            }
        }

        // Takes a plane's word for sixteen dimmable channels, and the bits of it that count.
        private void Switch(int first, int mask, int word)
        {
            mask = Plane.Swap(mask);
            word = Plane.Swap(word);
            if (first < Channels.Cat9532End)
            {
                ChipOf(first).SetLevels(mask & word, Level.Max);
                ChipOf(first).SetLevels(mask & ~word, 0);
                Changes |= Change.Cat9532;
                return;
            }

            for (; mask != 0; first++, mask >>= 1, word >>= 1)
            {
                if ((mask & 1) != 0)
                {
                    Set(first, first + 1, (word & 1) * Level.Max, 0);
                }
            }
        }
    }
}
