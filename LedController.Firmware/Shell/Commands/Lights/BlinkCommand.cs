using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class BlinkCommand : Command
    {
        private readonly Targets _targets;
        private readonly Cues _cues;
        private readonly EffectTools _tools;

        public BlinkCommand(Targets targets, Cues cues, EffectTools tools)
        {
            _targets = targets;
            _cues = cues;
            _tools = tools;
        }

        public override string Forms => "blink TARGET PERIOD [DUTY] [max=100%] [repeat=forever] [then=restore]";

        public override string Summary => "blink, at 50% duty unless given";

        public override string Example => "blink cat9532:0 500ms repeat=3 then=restore";

        public override string Details => "DUTY is the lit share of each period, and max the level while lit";

        public override bool IsSceneLine => true;

        public override void Run(Request request)
        {
            LedSet target = _targets.Read(request);
            int periodMs = request.Next() || request.Missing("PERIOD") ? request.AsPeriod(Cat9532.MinBlinkPeriodMs) : 0;
            int duty = request.Next() ? request.AsLevel() : Level.Max / 2;
            bool hasOptions = !request.IsEmpty;
            bool restores = Options.ReadRestore(request);
            int level = hasOptions ? Options.ReadLevel(request, "max", Level.Max) : Level.Max;
            int repeat = hasOptions ? Options.ReadRepeat(request) : Animation.Forever;
            if (!request.Finish() || (level % Level.Max != 0 && !Targets.CheckDimmable(request, target)))
            {
                return;
            }

            bool isEndless = repeat == Animation.Forever;
            if (isEndless && (duty == 0 || duty == Level.Max))
            {
                _cues.Add(new LevelCue(target, duty == 0 ? 0 : level));
                return;
            }

            // A CAT9532's driver runs an endless blink between on and off, in hardware if it can.
            LedSet byDriver = isEndless && level == Level.Max ? target.Within(Channels.Cat9532, Channels.Cat9532End) : LedSet.Empty;
            LedSet byFrames = target.Except(byDriver);
            if (byDriver.Count > 0)
            {
                _cues.Add(new LevelCue(byDriver, duty, periodMs));
            }

            if (byFrames.Count > 0)
            {
                int litMs = (int)((long)periodMs * duty / Level.Max);
                litMs = litMs == 0 ? 1 : litMs;
                if (duty < Level.Max)
                {
                    _tools.NoteIfTooFast(request, periodMs - litMs);
                }

                Pulse pulse = new(byFrames, duty == 0 ? 0 : level, periodMs, litMs, repeat) { KeepsStep = true, IsAlert = restores };
                _cues.Add(pulse, new Recipe("blink", Describe(periodMs, duty, level, repeat) + (restores ? " then=restore" : string.Empty)));
            }
        }

        private static string Describe(int periodMs, int duty, int level, int repeat)
        {
            string text = Format.Time(periodMs) + " " + Format.Percent(duty);
            text = level == Level.Max ? text : text + " max=" + Format.Percent(level);
            return repeat == Animation.Forever ? text : text + " repeat=" + repeat;
        }
    }
}
