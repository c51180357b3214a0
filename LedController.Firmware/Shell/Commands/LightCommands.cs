using LedController.Core;
using LedController.Drivers;

namespace LedController.Shell
{
    /// <summary>The plain ways to change LEDs. Each adds cues to the show.</summary>
    internal static class LightCommands
    {
        private const string OnOrOff = "a cat4016 LED is only on or off";

        public static void Set(Context context, Request request)
        {
            LedSet target = ReadTarget(context, request);
            string word = request.Word("LEVEL");
            if (request.HasWord && word[0] >= '0' && word[0] <= '9' && word.IndexOf('%') < 0)
            {
                request.Fail(Request.Show(word) + " is not a level; LEDs follow their chip with a colon, as in cat4016:5");
            }

            int level = request.ToLevel(word);
            if (request.End() && (level == 0 || level == Level.Max || CheckDimmable(request, target)))
            {
                context.Show.Add(new LevelCue(target, level));
            }
        }

        public static void Fade(Context context, Request request)
        {
            LedSet target = ReadTarget(context, request);
            int level = request.ToLevel(request.Word("LEVEL"));
            int durationMs = request.ToMilliseconds(request.Word("TIME"), 0);
            if (request.End() && CheckDimmable(request, target))
            {
                context.Show.Add(new Fade(target, level, durationMs), "fade", Format.Level(level));
            }
        }

        public static void Blink(Context context, Request request)
        {
            LedSet target = ReadTarget(context, request);
            int periodMs = request.ToMilliseconds(request.Word("PERIOD"), Cat9532.MinBlinkPeriodMs);
            int duty = request.HasWord ? request.ToLevel(request.Word("DUTY")) : Level.Max / 2;
            if (!request.End())
            {
                return;
            }

            if (duty == 0 || duty == Level.Max)
            {
                context.Show.Add(new LevelCue(target, duty));
                return;
            }

            LedSet byDriver = target.Within(Channels.Cat9532, Channels.Cat9532End);
            LedSet byFrames = target.Except(byDriver);
            context.Show.Add(new LevelCue(byDriver, duty, periodMs));
            if (!byFrames.IsEmpty)
            {
                int onMs = (int)(((long)periodMs * duty) / Level.Max);
                onMs = onMs == 0 ? 1 : onMs;
                NoteIfTooFast(context, request, periodMs - onMs);
                context.Show.Add(new Pulse(byFrames, Level.Max, periodMs, onMs, Animation.Forever), "blink", Format.Time(periodMs) + " " + Format.Percent(duty));
            }
        }

        public static void Frame(Context context, Request request)
        {
            LedSet chain = Targets.Parse(request, "cat4016", context.Outputs.Present, null);
            ushort[] bits = HexFrame.Parse(request, request.IsEmpty ? request.Word("HEX") : request.TakeRest(), chain.Count);
            if (request.End())
            {
                context.Show.Add(new FrameCue(chain, bits));
            }
        }

        public static void Stop(Context context, Request request)
        {
            LedSet dimmer = LedSet.One(Channels.Brightness);
            LedSet target = request.HasWord ? ReadTarget(context, request)
                : context.Stage.IsAnimated(Channels.Brightness) ? context.Outputs.Usable
                : context.Outputs.Usable.Except(dimmer);
            if (request.End())
            {
                // Left at zero, the dimmer would keep every later command dark.
                context.Show.Add(new LevelCue(target.Except(dimmer), 0));
                context.Show.Add(new LevelCue(target.Intersect(dimmer), Level.Max));
            }
        }

        public static LedSet ReadTarget(Context context, Request request) => ToTarget(context, request, request.Word("TARGET"));

        /// <summary>Reads a target and leaves out the pins that are declared as I/O.</summary>
        public static LedSet ToTarget(Context context, Request request, string word)
        {
            Outputs outputs = context.Outputs;
            LedSet named = Targets.Parse(request, word, outputs.Present, context.Zones);
            LedSet target = named.Except(outputs.IoPins);
            if (target.IsEmpty)
            {
                request.IsMoot = request.Ok && !named.IsEmpty;
                request.Fail(Request.Show(word) + (named.IsEmpty ? " holds no LED on this board" : " is declared as I/O; gpio PIN led makes it an LED again"));
            }
            else if (target.Count < named.Count && word.IndexOf(':') >= 0)
            {
                request.Note(Targets.Write(named.Except(target), outputs.Present, request.Pacer) + " is declared as I/O and left alone");
            }

            return target;
        }

        /// <summary>Refuses a target that has nothing to dim, and notes what happens to CAT4016 LEDs in a mixed one.</summary>
        public static bool CheckDimmable(Request request, LedSet target)
        {
            int onOrOff = target.Within(0, Channels.ChainEnd).Count;
            if (onOrOff > 0)
            {
                request.Note(OnOrOff + ", so it is on at any level above zero");
            }

            return onOrOff < target.Count || request.Fail(OnOrOff + "; set it so, or dim the chain as cat4016.brightness");
        }

        public static void NoteIfTooFast(Context context, Request request, int shortestMs)
        {
            if (shortestMs * 1000L < context.Scheduler.PeriodUs)
            {
                request.Note("frames are " + Format.Fixed(context.Scheduler.PeriodUs, 1000) + "ms apart, so anything shorter can be skipped; see frame.rate");
            }
        }
    }
}
