using LedController.Drivers;

namespace LedController.Core
{
    /// <summary>The three PWM channels: what each is asked for, and what the power budget leaves of it.</summary>
    internal sealed class Dimmers
    {
        private readonly PowerBudget _budget;
        private readonly Cat4016? _chain;

        // In the order of their channels: CAT4106, CAT32, BLANK. The drivers hold the scaled levels.
        private readonly IDimmer?[] _backlights;
        private readonly int[] _asked = new int[3];
        private readonly int[] _flushed = new int[2];

        public Dimmers(Devices devices, PowerBudget budget)
        {
            _budget = budget;
            _chain = devices.HasBlank ? devices.Cat4016 : null;
            _backlights = new IDimmer?[2];
            _backlights[0] = devices.Cat4106;
            _backlights[1] = devices.Cat32;
            _asked[2] = Level.Max;
        }

        public int LevelOf(int channel) => _asked[IndexOf(channel)];

        public int ActualLevelOf(int channel) => Actual(IndexOf(channel));

        public void SetLevel(int channel, int level)
        {
            int index = IndexOf(channel);
            _asked[index] = level;
            Drive(index, level);
        }

        public void TurnBacklightOff(int channel)
        {
            SetLevel(channel, 0);
            _backlights[IndexOf(channel)]?.Flush();
        }

        public void Unscale()
        {
            for (int i = 0; i < 3; i++)
            {
                Drive(i, _asked[i]);
            }
        }

        public void FitBudget(int litLeds, int cat9532Levels)
        {
            Unscale();
            int scale = _budget.Fit((long)litLeds * Actual(2), cat9532Levels, Actual(0), Actual(1));
            for (int i = 0; i < 3 && scale < Level.Max; i++)
            {
                // A chip with a least pulse or fixed steps rounds up, so come down until it gives no more than its share.
                // What it gives is itself rounded, hence one step less.
                int share = Actual(i) * scale / Level.Max;
                share -= share > 0 ? 1 : 0;
                int level = share;
                Drive(i, level);
                while (level > 0 && Actual(i) > share)
                {
                    level = level * 7 / 8;
                    Drive(i, level);
                }
            }
        }

        public void FlushBacklights(bool onlyIfDimmer)
        {
            for (int i = 0; i < 2; i++)
            {
                IDimmer? backlight = _backlights[i];
                if (backlight != null && (!onlyIfDimmer || backlight.Level < _flushed[i]))
                {
                    _flushed[i] = backlight.Level;
                    backlight.Flush();
                }
            }
        }

        private static int IndexOf(int channel) => (channel - Channels.Cat4106) >> 1;

        private int Actual(int index)
        {
            if (index == 2)
            {
                return _chain == null ? Level.Max : _chain.ActualBrightness;
            }

            IDimmer? backlight = _backlights[index];
            return backlight == null ? 0 : backlight.ActualLevel;
        }

        private void Drive(int index, int level)
        {
            if (index < 2)
            {
                IDimmer? backlight = _backlights[index];
                if (backlight != null)
                {
                    backlight.Level = level;
                }
            }
            else if (_chain != null)
            {
                _chain.Brightness = level;
            }
        }
    }
}
