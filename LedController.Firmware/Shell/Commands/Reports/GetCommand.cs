using LedController.Drivers;
using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class GetCommand : Command
    {
        private const int MostRunsListed = 32;
        private const string Silent = ", but the chip does not answer";

        private readonly Targets _targets;
        private readonly Outputs _outputs;
        private readonly Stage _stage;
        private readonly Wires _wires;
        private readonly Scheduler _scheduler;
        private readonly SerialWriter _writer;

        public GetCommand(Targets targets, Outputs outputs, Stage stage, Wires wires, Scheduler scheduler, SerialWriter writer)
        {
            _targets = targets;
            _outputs = outputs;
            _stage = stage;
            _wires = wires;
            _scheduler = scheduler;
            _writer = writer;
        }

        public override string Forms => "get [TARGET]";

        public override string Summary => "show what is asked for and what the chips give";

        public override string Example => "get cat9532:0-3";

        public override void Run(Request request)
        {
            LedSet target = request.Next() ? _targets.Parse(request, anyBoard: false) : _outputs.Present;
            if (!request.Finish())
            {
                return;
            }

            _scheduler.Settle();
            Plane chain = _outputs.Chain.Clone();
            if (target.CountWithin(Channels.Cat9532, Channels.Cat9532End) > 0)
            {
                _wires.ConfirmAll();
            }

            ReplyChain(target.Within(0, Channels.ChainEnd), chain);
            for (ChannelRuns runs = new(_outputs, _stage, target, Describe, _scheduler); runs.MoveNext();)
            {
                _writer.WriteLine(runs.Target + " " + runs.Text);
            }
        }

        private void ReplyChain(LedSet leds, Plane chain)
        {
            LedSet? lit = FindLit(leds.Bounds, chain);
            if (leds.Count > 0 && (lit == null || leds.Count == _outputs.ChainLeds.Count))
            {
                _writer.WriteLine("cat4016 frame " + HexFrame.Write(chain.Words, _scheduler));
            }

            if (lit != null)
            {
                ReplyLeds(lit, " on");
                ReplyLeds(leds.Except(lit), " off");
            }
        }

        // Returns null if there are too many runs to list.
        private LedSet? FindLit(int[] bounds, Plane chain)
        {
            LedSet lit = LedSet.Empty;
            for (int i = 0; i < bounds.Length; i += 2)
            {
                for (int first = bounds[i], end; first < bounds[i + 1]; first = end)
                {
                    end = chain.EndOfRun(first, bounds[i + 1]);
                    lit = chain.IsOn(first) ? lit.Union(LedSet.Range(first, end)) : lit;
                    if (lit.Runs > MostRunsListed)
                    {
                        return null;
                    }

                    _scheduler.KeepUp();
                }
            }

            return lit;
        }

        private void ReplyLeds(LedSet leds, string state)
        {
            if (leds.Count > 0)
            {
                _writer.WriteLine(TargetText.Write(leds, _outputs.Present, _scheduler) + state);
            }
        }

        private string Describe(int channel)
        {
            bool isDown = channel < Channels.Cat9532End && _wires.Bank.IsDown((channel - Channels.Cat9532) >> 4);
            if (_outputs.IoPins.Contains(channel))
            {
                return "gpio " + Cat9532Pins.ModeOf(_outputs, channel) + (isDown ? Silent : string.Empty);
            }

            int periodMs = _outputs.BlinkPeriodMsOf(channel);
            int level = _outputs.LevelOf(channel);
            string asked = periodMs == 0 ? Format.Level(level) : "blink " + Format.Time(periodMs) + " " + Format.Percent(level);
            string playing = _stage.IsAnimated(channel) ? " (animated)" : string.Empty;
            if (isDown)
            {
                return asked + Silent + playing;
            }

            int actual = _outputs.ActualLevelOf(channel);
            if (periodMs == 0)
            {
                return asked + (actual == level ? string.Empty : " gives " + Format.Level(actual)) + playing;
            }

            Cat9532 chip = _outputs.ChipOf(channel);
            if (chip.IsSoftwareBlink(channel & 15))
            {
                return asked + " by software";
            }

            // A register that was written by hand can hold it steady.
            int actualMs = chip.GetActualBlinkPeriodMs(channel & 15);
            return asked + " gives " + (actualMs == 0 ? Format.Level(actual) : Format.Time(actualMs) + " " + Format.Percent(actual) + " in hardware");
        }
    }
}
