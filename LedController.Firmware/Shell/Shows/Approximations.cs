using LedController.Core;
using LedController.Drivers;

namespace LedController.Shell
{
    /// <summary>Says where a command gets less than it asked for, or changes a neighbour. Make it before the cues are applied.</summary>
    internal sealed class Approximations
    {
        private const int MostNotes = 8;

        private readonly Context _context;
        private readonly LedSet _taken;
        private readonly int[] _softwareBefore;

        public Approximations(Context context, LedSet taken)
        {
            _context = context;
            _taken = taken.Within(Channels.Cat9532, Channels.End);
            _softwareBefore = new int[context.Outputs.Bank.Chips.Length];
            for (int chip = 0; chip < _softwareBefore.Length; chip++)
            {
                _softwareBefore[chip] = TakenOn(chip).IsEmpty ? 0 : SoftwareBlinks(chip);
            }
        }

        public void Note(Request request)
        {
            for (int chip = 0; chip < _softwareBefore.Length; chip++)
            {
                if (!TakenOn(chip).IsEmpty)
                {
                    NoteEngines(request, chip);
                    NoteBlinks(request, chip);
                }
            }

            for (ChannelRuns runs = new(_context, _taken, DescribeRounding); request.Notes.Count < MostNotes && runs.MoveNext();)
            {
                request.Note(runs.Target + " gives " + runs.Text + ", the nearest that it can");
            }
        }

        private static LedSet LedsOn(int chip) => LedSet.Range(Channels.Cat9532 + (16 * chip), Channels.Cat9532 + (16 * chip) + 16);

        private static bool IsDimmed(Outputs outputs, int channel) =>
            outputs.LevelOf(channel) % Level.Max != 0 && outputs.BlinkPeriodMsOf(channel) == 0;

        private static string DescribeDimmed(Context context, int channel) =>
            IsDimmed(context.Outputs, channel) ? Format.Percent(context.Outputs.ActualLevelOf(channel)) : string.Empty;

        // Rounding within a fiftieth of the level cannot be seen, and get shows it.
        private static string DescribeRounding(Context context, int channel)
        {
            Outputs outputs = context.Outputs;
            int level = outputs.LevelOf(channel);
            int error = outputs.ActualLevelOf(channel) - level;
            bool isVisible = 50 * (error < 0 ? -error : error) > level && !context.Stage.IsAnimated(channel)
                && !(channel < Channels.Cat9532End && outputs.ChipOf(channel).IsApproximate);
            return isVisible ? Format.Percent(level + error) : string.Empty;
        }

        private LedSet TakenOn(int chip) => _taken.Intersect(LedsOn(chip));

        private int SoftwareBlinks(int chip)
        {
            int mask = 0;
            for (int led = 0; led < 16; led++)
            {
                mask |= _context.Outputs.Bank.Chips[chip].IsSoftwareBlink(led) ? 1 << led : 0;
            }

            _context.Scheduler.KeepUp();
            return mask;
        }

        private void NoteEngines(Request request, int chip)
        {
            Cat9532Bank bank = _context.Outputs.Bank;
            if (bank.IsDown(chip))
            {
                request.Note(bank.Name(chip) + " does not answer; it will show this when it is back");
            }

            if (bank.Chips[chip].IsApproximate)
            {
                string levels = string.Empty;
                for (ChannelRuns runs = new(_context, LedsOn(chip), DescribeDimmed); runs.MoveNext();)
                {
                    levels += (levels.Length == 0 ? string.Empty : ", ") + runs.Target + " " + runs.Text;
                }

                request.Note(bank.Name(chip) + " has two engines for more dim levels than that, so it gives " + levels);
            }
            else if (CountLevelsToCome(chip) > 2)
            {
                request.Note(bank.Name(chip) + " has two engines, so its dim LEDs shift to the best fit while they need more; get shows them");
            }
        }

        // The most dim levels that a chip may need while its animations run.
        private int CountLevelsToCome(int chip)
        {
            LedSet still = LedsOn(chip);
            int moving = 0;
            foreach (Animation animation in _context.Stage.List())
            {
                moving += animation.CountDimLevels(LedsOn(chip));
                still = still.Except(animation.Owned);
                _context.Scheduler.KeepUp();
            }

            string levels = string.Empty;
            foreach (int channel in moving == 0 ? new int[0] : still.ToArray())
            {
                string level = DescribeDimmed(_context, channel);
                levels = Choices.Contains(levels, level) ? levels : Choices.Add(levels, level);
                _context.Scheduler.KeepUp();
            }

            return moving + Choices.Split(levels).Length;
        }

        private void NoteBlinks(Request request, int chip)
        {
            int software = SoftwareBlinks(chip);
            LedSet moved = LedSet.Empty;
            int shortestMs = int.MaxValue;
            for (int led = 0; software >> led != 0; led++)
            {
                int channel = Channels.Cat9532 + (16 * chip) + led;
                if (((software >> led) & 1) != 0 && (((_softwareBefore[chip] >> led) & 1) == 0 || _taken.Contains(channel)))
                {
                    moved = moved.Union(LedSet.One(channel));
                    int halfMs = _context.Outputs.BlinkPeriodMsOf(channel) / 2;
                    shortestMs = halfMs < shortestMs ? halfMs : shortestMs;
                    _context.Scheduler.KeepUp();
                }
            }

            if (!moved.IsEmpty)
            {
                request.Note(Targets.Write(moved, _context.Outputs.Present, request.Pacer) + " blinks by software: an engine must be free and the period at most "
                    + Format.Time(Cat9532.MaxHardwareBlinkPeriodMs));
                LightCommands.NoteIfTooFast(_context, request, shortestMs);
            }
        }
    }
}
