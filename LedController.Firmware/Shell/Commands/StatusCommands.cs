using LedController.Core;
using LedController.Drivers;

namespace LedController.Shell
{
    /// <summary>The commands that report on the running firmware.</summary>
    internal static class StatusCommands
    {
        public static void Status(Context context, Request request)
        {
            if (!request.End())
            {
                return;
            }

            context.Scheduler.Settle();
            ReplyChips(context);
            ReplyPower(context);
            foreach (Animation animation in context.Stage.List())
            {
                context.Reply("running " + animation.Describe(context.Scheduler.NextFrameUs));
            }

            ReplyIf(context, "running ", context.Show.Playlist?.Command);
            ReplyIf(context, "unsaved ", SettingsCommands.ListUnsaved(context));
            ReplyIf(context, "fallback: ", context.Startup.Fallback);
            ReplyIf(context, "last crash: ", context.Startup.Crashes.Reason);
            for (Key key = 0; (int)key < KeyInfo.Count; key++)
            {
                bool waits = KeyInfo.IsWiring(key) && BoardFile.Differ(context.Settings, context.Startup.Wiring, key);
                ReplyIf(context, "after save and reboot: ", waits ? context.Settings.Command(key) : null);
            }
        }

        public static void Stats(Context context, Request request)
        {
            bool reset = request.HasWord && request.Choice(request.Word("reset"), "reset") == 0;
            if (!request.End())
            {
                return;
            }

            Scheduler scheduler = context.Scheduler;
            StreamFrame? stream = context.Stream.Frame;
            if (reset)
            {
                scheduler.ResetStatistics();
                context.Terminal.Overflows = 0;
                if (stream != null)
                {
                    stream.Shown = stream.Dropped = 0;
                }

                return;
            }

            context.Reply("uptime " + (context.Clock.NowMicroseconds / 1_000_000) + " s");
            context.Reply("frames " + scheduler.Frames);
            context.Reply("late " + scheduler.LateFrames);
            context.Reply("worst " + scheduler.WorstFrameUs + " us");
            context.Reply("heap " + context.Platform.MeasureFreeHeap() + " bytes free");
            context.Reply("overflows " + context.Terminal.Overflows);
            context.Reply("stream " + (stream == null ? "off" : stream.Shown + " frames, " + stream.Dropped + " dropped"));
        }

        public static void Diag(Context context, Request request)
        {
            Targets.Parse(request, "cat4106", context.Outputs.Present, null);
            if (request.End() && (context.Outputs.Devices.Cat4106!.HasFaultPin
                || request.Fail("diag reads FAULT; give cat4106.fault a pin, then save and reboot")))
            {
                context.Reply("cat4106 " + Describe(Diagnose(context)));
            }
        }

        /// <summary>Power-cycles the CAT4106 and returns its verdict. The frames go on meanwhile.</summary>
        public static Cat4106Fault Diagnose(Context context)
        {
            Cat4106 chip = context.Outputs.Devices.Cat4106!;
            context.Scheduler.Settle();
            chip.BeginDiagnosis();
            do
            {
                context.Scheduler.Idle();
            }
            while (chip.ContinueDiagnosis());
            return chip.Fault;
        }

        public static string Describe(Cat4106Fault fault) => fault switch
        {
            Cat4106Fault.None => "no fault",
            Cat4106Fault.Open => "fault: a string has gone open; mend it, then run diag",
            _ => "fault: a string was shorted or open at power-up; mend it, then run diag",
        };

        private static void ReplyIf(Context context, string label, string? text)
        {
            if (text != null && text.Length > 0)
            {
                context.Reply(label + text);
            }
        }

        private static void ReplyChips(Context context)
        {
            Outputs outputs = context.Outputs;
            LedSet chain = outputs.ChainLeds;
            context.Reply("cat4016 " + (chain.IsEmpty ? "absent"
                : Format.Count(chain.Count / 16, "chip") + ", " + outputs.Chain.CountLit(chain.Bounds) + " of " + chain.Count
                    + " LEDs lit, brightness " + Format.Percent(outputs.LevelOf(Channels.Brightness))));
            Cat9532Bank bank = outputs.Bank;
            ReplyIf(context, "cat9532 ", bank.Chips.Length == 0 ? "absent" : null);
            for (int i = 0; i < bank.Chips.Length; i++)
            {
                context.Reply(bank.Name(i) + (!bank.IsDown(i) ? " answers" : bank.IsBusStuck ? " does not answer: the I2C bus is stuck" : " does not answer"));
            }

            Cat4106? cat4106 = outputs.Devices.Cat4106;
            context.Reply("cat4106 " + (cat4106 == null ? "absent"
                : Format.Level(outputs.LevelOf(Channels.Cat4106)) + ", " + (cat4106.HasFaultPin ? Describe(cat4106.PollFault()) : "FAULT is not wired")));
            context.Reply("cat32 " + (outputs.Devices.Cat32 == null ? "absent" : Format.Level(outputs.LevelOf(Channels.Cat32))));
        }

        private static void ReplyPower(Context context)
        {
            PowerBudget budget = context.Outputs.Budget;
            context.Reply("power " + ((context.Outputs.EstimateUa() + 500) / 1000) + " mA estimated, budget " + (budget.LimitUa == 0 ? "off"
                : (budget.LimitUa / 1000) + " mA scales to " + Format.Percent(budget.Scale) + " (it limits the average, not the peak)"));
        }
    }
}
