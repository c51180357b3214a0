using System;
using LedController.Drivers;

namespace LedController.Core
{
    /// <summary>What every channel is asked to show, and its way to the drivers. Only a frame touches the hardware.</summary>
    public sealed class Outputs
    {
        // The frame path reads these as fields, because a property costs nanoCLR a call.
        internal readonly Cat4016? Cat4016;
        internal int Changes;

        private const int SwitchWords = ((Channels.End - Channels.Cat9532) + 15) / 16;

        private readonly Cat9532[] _cat9532s;
        private readonly Dimmers _dimmers;

        // Dimmable outputs as on/off effects last drew them, to tell which of their bits have changed.
        private readonly ushort[] _switched = new ushort[SwitchWords];
        private int _budgetedLeds;

        public Outputs(Devices devices, IClock clock)
        {
            Devices = devices;
            Cat4016 = devices.Cat4016;
            _cat9532s = devices.Cat9532s;
            _dimmers = new Dimmers(devices, Budget);
            Bank = new Cat9532Bank(_cat9532s, devices.Cat9532Reset, clock);
            Chain = new Plane(Cat4016?.Words ?? new ushort[0], 0);
            Switches = new Plane(new ushort[SwitchWords], Channels.Cat9532);
            Present = LedSet.Range(0, Chain.Words.Length * 16)
                .Union(LedSet.Range(Channels.Cat9532, Channels.Cat9532 + (16 * _cat9532s.Length)))
                .Union(devices.Cat4106 == null ? LedSet.Empty : LedSet.One(Channels.Cat4106))
                .Union(devices.Cat32 == null ? LedSet.Empty : LedSet.One(Channels.Cat32))
                .Union(devices.HasBlank ? LedSet.One(Channels.Brightness) : LedSet.Empty);
            ChainLeds = Present.Within(0, Channels.ChainEnd);
            Changes = Change.Cat9532 | Change.Dimmers;
        }

        public Devices Devices { get; }

        public Cat9532Bank Bank { get; }

        public PowerBudget Budget { get; } = new();

        public Plane Chain { get; }

        /// <summary>Gets the plane on which on/off effects draw for dimmable outputs.</summary>
        public Plane Switches { get; }

        public LedSet Present { get; }

        public LedSet ChainLeds { get; }

        /// <summary>Gets the CAT9532 pins that are inputs or outputs, and so no LEDs.</summary>
        public LedSet IoPins { get; private set; } = LedSet.Empty;

        /// <summary>Gets every channel that a command may light or dim.</summary>
        public LedSet Usable => Present.Except(IoPins);

        public void Mark(int changes) => Changes |= changes;

        public Plane PlaneOf(int channel) => channel < Channels.ChainEnd ? Chain : Switches;

        public Cat9532 ChipOf(int channel) => _cat9532s[(channel - Channels.Cat9532) >> 4];

        /// <summary>Returns the level that a channel is asked for; for a blinking CAT9532 LED, its duty.</summary>
        public int LevelOf(int channel) =>
            channel < Channels.ChainEnd ? (Chain.IsOn(channel) ? Level.Max : 0)
            : channel < Channels.Cat9532End ? ChipOf(channel).GetLevel(channel & 15)
            : _dimmers.LevelOf(channel);

        /// <summary>Returns the level that a dimmable channel's chip gives.</summary>
        public int ActualLevelOf(int channel) =>
            channel < Channels.Cat9532End ? ChipOf(channel).GetActualLevel(channel & 15) : _dimmers.ActualLevelOf(channel);

        /// <summary>Returns the period of a blink that a CAT9532's driver runs, or 0.</summary>
        public int BlinkPeriodMsOf(int channel) =>
            channel >= Channels.Cat9532 && channel < Channels.Cat9532End ? ChipOf(channel).GetBlinkPeriodMs(channel & 15) : 0;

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
                return;
            }

            if (first >= Channels.Cat9532End)
            {
                _dimmers.SetLevel(first, level);
                Changes |= Change.Dimmers;
                return;
            }

            for (; first < end; first = (first | 15) + 1)
            {
                int mask = Plane.Swap(Plane.Mask(first, end));
                if (blinkPeriodMs == 0)
                {
                    ChipOf(first).SetLevels(mask, level);
                }
                else
                {
                    ChipOf(first).SetBlinks(mask, blinkPeriodMs, level);
                }
            }

            Changes |= Change.Cat9532;
        }

        public void SetPinMode(int channel, Cat9532PinMode mode)
        {
            LedSet pin = LedSet.One(channel);
            ChipOf(channel).SetPinMode(channel & 15, mode);
            IoPins = mode == Cat9532PinMode.Led ? IoPins.Except(pin) : IoPins.Union(pin);
            Changes |= Change.Cat9532 | Change.Command;
        }

        /// <summary>Estimates the average current of all LEDs, from what the chips give now.</summary>
        public long EstimateUa() => Budget.EstimateUa(
            (long)Chain.CountLit(ChainLeds.Bounds) * _dimmers.ActualLevelOf(Channels.Brightness),
            SumCat9532Levels(),
            _dimmers.ActualLevelOf(Channels.Cat4106),
            _dimmers.ActualLevelOf(Channels.Cat32));

        /// <summary>Turns everything off at once. A chip whose driver throws does not keep the others lit.</summary>
        public void Darken()
        {
            for (int step = 0; step < 4 + _cat9532s.Length; step++)
            {
                try
                {
                    DarkenPart(step);
                }
                catch (Exception)
                {
                    // Nothing more can be done for this part, and the caller is already reporting a failure or restarting.
                }
            }
        }

        /// <summary>Gives an on/off effect a dark start on its channels.</summary>
        internal void ClearForDrawing(LedSet leds)
        {
            SetLevel(leds.Bounds, 0);
            Switches.Fill(leds.Within(Channels.Cat9532, Channels.End).Bounds, false);
            Array.Copy(Switches.Words, 0, _switched, 0, SwitchWords);
        }

        /// <summary>Passes on what on/off effects drew on dimmable outputs.</summary>
        internal void ApplySwitches()
        {
            ushort[] words = Switches.Words;
            for (int i = 0; i < SwitchWords; i++)
            {
                if (words[i] != _switched[i])
                {
                    int on = Plane.Swap(words[i]);
                    int changed = on ^ Plane.Swap(_switched[i]);
                    _switched[i] = words[i];
                    for (int channel = Channels.Cat9532 + (16 * (SwitchWords - 1 - i)); changed != 0; channel++)
                    {
                        if ((changed & 1) != 0)
                        {
                            Set(channel, channel + 1, (on & 1) * Level.Max, 0);
                        }

                        changed >>= 1;
                        on >>= 1;
                    }
                }
            }
        }

        /// <summary>Writes what changed. A dimmer that drops goes before the latch, and one that rises after it.</summary>
        /// <remarks><paramref name="litLeds"/>: at least the number of lit CAT4016 LEDs; it matters only under a budget.</remarks>
        internal void Flush(int litLeds)
        {
            int changes = Changes;
            Changes = 0;
            if (Budget.LimitUa != 0 && (litLeds != _budgetedLeds || changes != Change.Chain))
            {
                _budgetedLeds = litLeds;
                _dimmers.FitBudget(litLeds, Budget.CountsCat9532 ? SumCat9532Levels() : 0);
                changes |= Change.Dimmers;
            }
            else if ((changes & Change.Command) != 0)
            {
                _dimmers.Unscale();
                changes |= Change.Dimmers;
            }

            if ((changes & Change.Dimmers) != 0)
            {
                _dimmers.FlushBacklights(true);
            }

            if ((changes & Change.Chain) != 0)
            {
                Cat4016?.Invalidate();
            }

            Cat4016?.Flush();
            if ((changes & Change.Dimmers) != 0)
            {
                _dimmers.FlushBacklights(false);
            }

            if ((changes & Change.Cat9532) != 0 && Bank.Flush())
            {
                Changes = Change.Cat9532;
            }
        }

        private int SumCat9532Levels()
        {
            int sum = 0;
            for (int channel = Channels.Cat9532; channel < Channels.Cat9532 + (16 * _cat9532s.Length); channel++)
            {
                // A slow blink draws its full current for long enough to count as on.
                sum += BlinkPeriodMsOf(channel) != 0 ? Level.Max : ActualLevelOf(channel);
            }

            return sum;
        }

        private void DarkenPart(int step)
        {
            if (step == 0)
            {
                _dimmers.TurnBacklightOff(Channels.Cat4106);
                while (Devices.Cat4106 != null && Devices.Cat4106.ContinueDiagnosis())
                {
                    // A diagnosis holds the level back until it ends, within 30 ms.
                }
            }
            else if (step == 1)
            {
                _dimmers.TurnBacklightOff(Channels.Cat32);
            }
            else if (step == 2)
            {
                _dimmers.SetLevel(Channels.Brightness, 0);
                Cat4016?.Clear();
                Cat4016?.Flush();
            }
            else if (step == 3)
            {
                Bank.Reset();
            }
            else
            {
                _cat9532s[step - 4].SetLevels(0xFFFF, 0);
                if (!Bank.IsBusStuck)
                {
                    Bank.Record(step - 4, _cat9532s[step - 4].TryFlush());
                }
            }
        }
    }
}
