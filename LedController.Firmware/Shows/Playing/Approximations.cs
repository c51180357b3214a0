using LedController.Drivers;
using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Says where a command gets less than it asked for, or changes a neighbour.</summary>
    public sealed class Approximations
    {
        private const int MostNotes = 8;

        // From this level up, one of a CAT9532's 256 steps is less than a fiftieth of it.
        private const int FinelyStepped = 2000;

        private readonly Outputs _outputs;
        private readonly Stage _stage;
        private readonly Cat9532Bank _bank;
        private readonly Scheduler _scheduler;
        private readonly int[] _softwareBefore;

        public Approximations(Outputs outputs, Stage stage, Cat9532Bank bank, Scheduler scheduler)
        {
            _outputs = outputs;
            _stage = stage;
            _bank = bank;
            _scheduler = scheduler;
            _softwareBefore = new int[bank.Chips.Length];
        }

        public static void NoteIfTooFast(Outcome outcome, int shortestMs, long framePeriodUs)
        {
            if (shortestMs * 1000L < framePeriodUs)
            {
                outcome.Note("frames are " + Format.Fixed(framePeriodUs, 1000) + "ms apart, so anything shorter can be skipped; see frame.rate");
            }
        }

        /// <summary>Looks at a CAT9532 before the cues are applied.</summary>
        internal void Remember(int chip) => _softwareBefore[chip] = _bank.Chips[chip].BlinkingLeds == 0 ? 0 : _bank.Chips[chip].SoftwareBlinks;

        /// <summary>Notes what a CAT9532's two engines cannot give, after cues that took some channels.</summary>
        internal void NoteEngines(Outcome outcome, int chip, LedSet taken)
        {
            Cat9532 driver = _bank.Chips[chip];
            if (driver.IsApproximate)
            {
                // Asking has made the driver fit its levels, which takes a good part of a frame.
                _scheduler.KeepUp();
                outcome.Note(DescribeFit(chip));
            }
            else if (CountLevelsToCome(chip) > 2)
            {
                outcome.Note(TargetText.NameCat9532(_bank, chip) + " has two engines, so its dim LEDs shift to the best fit while they need more; get shows them");
            }

            if (driver.BlinkingLeds != 0)
            {
                NoteBlinks(outcome, chip, taken);
            }
        }

        /// <summary>Notes each level that its chip rounds visibly. If the channels were all asked alike, one of each chip's stands for the rest.</summary>
        internal void NoteRounding(Outcome outcome, LedSet taken, bool areAlike)
        {
            if (!IsAnyRounded(taken.Bounds, areAlike))
            {
                return;
            }

            ChannelRuns runs = new(_outputs, _stage, taken, DescribeRounding, _scheduler);
            while ((outcome.Notes == null || outcome.Notes.Count < MostNotes) && runs.MoveNext())
            {
                outcome.Note(runs.Target + " gives " + runs.Text + ", the nearest that it can");
            }
        }

        /// <summary>Notes that the power budget holds back a dimmer that has just been given a level. Only the next frame tells.</summary>
        internal void NoteBudget(Outcome outcome, LedSet taken)
        {
            bool isLit = false;
            foreach (int channel in taken.Within(Channels.Cat9532End, Channels.End).ToArray())
            {
                isLit |= _outputs.LevelOf(channel) > 0;
            }

            if (isLit)
            {
                _scheduler.Settle();
            }

            if (isLit && _outputs.Budget.Scale < Level.Max)
            {
                outcome.Note("power.budget scales the dimmers to " + Format.Percent(_outputs.Budget.Scale) + " of their levels");
            }
        }

        private bool IsAnyRounded(int[] bounds, bool areAlike)
        {
            for (int i = 0; i < bounds.Length; i += 2)
            {
                for (int channel = bounds[i]; channel >= Channels.Cat9532 && channel < bounds[i + 1];)
                {
                    Cat9532? chip = channel < Channels.Cat9532End ? _bank.Chips[(channel - Channels.Cat9532) >> 4] : null;

                    // A fitted chip has a note of its own, and LEDs that are only on or off are never rounded.
                    bool isExempt = chip != null && (chip.IsApproximate || (!areAlike && chip.DimmedLeds == 0 && chip.BlinkingLeds == 0));
                    if (!isExempt && IsRounded(channel))
                    {
                        return true;
                    }

                    if (chip == null)
                    {
                        channel++;
                    }
                    else
                    {
                        channel = areAlike || isExempt ? (channel | 15) + 1 : LevelRuns.EndOfRun(channel, chip.GetLedsAskedLike(channel & 15));
                    }
                }
            }

            return false;
        }

        // Rounding within a fiftieth of the level cannot be seen, and get shows it.
        private bool IsRounded(int channel)
        {
            int level = _outputs.LevelOf(channel);
            if (level == 0 || (channel < Channels.Cat9532End && (level >= FinelyStepped || _outputs.ChipOf(channel).IsApproximate)))
            {
                return false;
            }

            int error = _outputs.ActualLevelOf(channel) - level;
            return 50 * (error < 0 ? -error : error) > level;
        }

        private string DescribeRounding(int channel) => IsRounded(channel) && !_stage.IsAnimated(channel) ? Format.Percent(_outputs.ActualLevelOf(channel)) : string.Empty;

        // A pasted list of levels gets this note on every line, so it is built without a string for each LED.
        private string DescribeFit(int chip)
        {
            // The text holds the chip's name and the start of the first run, and its last word starts every later run.
            Cat9532 driver = _bank.Chips[chip];
            byte[] start = Utf8.Encode("cat9532 0x60 has two engines for more dim levels than that, so it gives cat9532:");
            const int AddressDigit = 11;
            const int RunStartLength = 9;
            start[AddressDigit] += (byte)(driver.Address & 7);
            TextBuffer text = new TextBuffer(256).Append(start, 0);
            int dimmed = driver.DimmedLeds;
            for (int led = 0, end; dimmed >> led != 0; led = end)
            {
                end = led + 1;
                if (((dimmed >> led) & 1) != 0)
                {
                    end = LevelRuns.EndOfRun(led, driver.GetLedsGivenLike(led) & dimmed);
                    text.AppendRange((16 * chip) + led, (16 * chip) + end - 1).Append(' ').AppendFixed(driver.GetActualLevel(led), 100).Append('%');
                    if (dimmed >> end != 0)
                    {
                        text.Append(',').Append(start, start.Length - RunStartLength);
                    }
                }
            }

            return text.ToText();
        }

        // The most dim levels that a chip may need while its animations run.
        private int CountLevelsToCome(int chip)
        {
            int first = Channels.Cat9532 + (16 * chip);
            int levels = 0;
            for (Animation? animation = _stage.FirstNear(first, first + 16); animation != null && levels <= 2; animation = animation.Next)
            {
                levels += animation.CountDimLevels(first, first + 16);
            }

            Cat9532 driver = _bank.Chips[chip];
            for (int still = levels == 0 ? 0 : driver.DimmedLeds, led = 0; still >> led != 0 && levels <= 2; led++)
            {
                if (((still >> led) & 1) != 0 && !_stage.IsAnimated(first + led))
                {
                    levels++;
                    still &= ~driver.GetLedsGivenLike(led);
                }
            }

            return levels;
        }

        private void NoteBlinks(Outcome outcome, int chip, LedSet taken)
        {
            int software = _bank.Chips[chip].SoftwareBlinks;
            LedSet moved = LedSet.Empty;
            int shortestMs = int.MaxValue;
            for (int led = 0; software >> led != 0; led++)
            {
                int channel = Channels.Cat9532 + (16 * chip) + led;
                if (((software >> led) & 1) != 0 && (((_softwareBefore[chip] >> led) & 1) == 0 || taken.Contains(channel)))
                {
                    moved = moved.Union(LedSet.One(channel));
                    int halfMs = _outputs.BlinkPeriodMsOf(channel) / 2;
                    shortestMs = halfMs < shortestMs ? halfMs : shortestMs;
                    _scheduler.KeepUp();
                }
            }

            if (moved.Count > 0)
            {
                outcome.Note(TargetText.Write(moved, _outputs.Present, _scheduler) + " blinks by software: an engine must be free and the period at most "
                    + Format.Time(Cat9532.MaxHardwareBlinkPeriodMs));
                NoteIfTooFast(outcome, shortestMs, _scheduler.PeriodUs);
            }
        }
    }
}
