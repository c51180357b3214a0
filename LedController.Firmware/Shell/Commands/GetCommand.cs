using LedController.Core;

namespace LedController.Shell
{
    /// <summary>The <c>get</c> command.</summary>
    internal static class GetCommand
    {
        private const int MostRunsListed = 32;

        public static void Run(Context context, Request request)
        {
            Outputs outputs = context.Outputs;
            LedSet target = request.HasWord ? Targets.Parse(request, request.Word("TARGET"), outputs.Present, context.Zones) : outputs.Present;
            if (!request.End())
            {
                return;
            }

            context.Scheduler.Settle();
            ReplyChain(context, target.Within(0, Channels.ChainEnd), outputs.Chain.ToBits());
            for (ChannelRuns runs = new(context, target, Describe); runs.MoveNext();)
            {
                context.Reply(runs.Target + " " + runs.Text);
            }
        }

        private static void ReplyChain(Context context, LedSet leds, ushort[] bits)
        {
            LedSet? lit = leds.Where(bits, MostRunsListed, context.Scheduler);
            if (!leds.IsEmpty && (lit == null || leds.Count == context.Outputs.ChainLeds.Count))
            {
                context.Reply("cat4016 frame " + HexFrame.Write(bits, context.Scheduler));
            }

            if (lit != null)
            {
                ReplyLeds(context, lit, " on");
                ReplyLeds(context, leds.Except(lit), " off");
            }
        }

        private static void ReplyLeds(Context context, LedSet leds, string state)
        {
            if (!leds.IsEmpty)
            {
                context.Reply(Targets.Write(leds, context.Outputs.Present, context.Scheduler) + state);
            }
        }

        private static string Describe(Context context, int channel)
        {
            Outputs outputs = context.Outputs;
            if (outputs.IoPins.Contains(channel))
            {
                return "gpio " + Cat9532Commands.ModeOf(outputs, channel);
            }

            int periodMs = outputs.BlinkPeriodMsOf(channel);
            int level = outputs.LevelOf(channel);
            string asked = periodMs == 0 ? Format.Level(level) : "blink " + Format.Time(periodMs) + " " + Format.Percent(level);
            string playing = context.Stage.IsAnimated(channel) ? " (animated)" : string.Empty;
            if (channel < Channels.Cat9532End && outputs.Bank.IsDown((channel - Channels.Cat9532) >> 4))
            {
                return asked + ", but the chip does not answer" + playing;
            }

            int actual = outputs.ActualLevelOf(channel);
            if (periodMs == 0)
            {
                return asked + (actual == level ? string.Empty : " gives " + Format.Level(actual)) + playing;
            }

            Drivers.Cat9532 chip = outputs.ChipOf(channel);
            return asked + (chip.IsSoftwareBlink(channel & 15) ? " by software"
                : " gives " + Format.Time(chip.GetActualBlinkPeriodMs(channel & 15)) + " " + Format.Percent(actual) + " in hardware");
        }
    }
}
