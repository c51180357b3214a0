using System.Collections;
using LedController.Core;
using LedController.Drivers;

namespace LedController.Shell
{
    /// <summary>The <c>play</c> command: each built-in effect's options, and the animation that they make.</summary>
    internal static class Effects
    {
        public const string Names = "chase|scanner|wipe|alternate|bar|counter|sparkle|scroll|breathe|strobe|flicker|keys";

        /// <summary>Every effect's form, for help and completion. The last stands for the user's animations.</summary>
        public const string Forms =
            "chase [step=100ms] [width=1] [dir=forward] [repeat=forever];"
            + "scanner [step=100ms] [width=1] [dir=forward] [repeat=forever];"
            + "wipe [step=100ms] [dir=forward] [repeat=forever];"
            + "alternate [step=500ms] [width=1] [dir=forward] [repeat=forever];"
            + "bar [step=100ms] [level=LEVEL] [dir=forward] [repeat=forever];"
            + "counter [step=100ms] [dir=forward] [repeat=forever];"
            + "sparkle [step=100ms] [count=3] [repeat=forever];"
            + "scroll [step=100ms] [pattern=0011] [dir=forward] [repeat=forever];"
            + "breathe [period=3s] [min=0%] [max=100%] [repeat=forever];"
            + "strobe [period=200ms] [flash=20ms] [max=100%] [repeat=forever];"
            + "flicker [step=100ms] [min=20%] [max=100%] [repeat=forever];"
            + "keys LEVEL TIME ... [repeat=forever];"
            + "ANIM [mode=loop] [step=TIME] [dir=forward] [repeat=forever]";

        private const int MaxKeys = 32;
        private const int MaxSparks = 64;
        private const int MaxRepeat = 65_535;

        public static string FormOf(string effect)
        {
            // Splitting would copy the whole text, twice over, for every play.
            int start = Choices.Contains(Names, effect) ? Forms.IndexOf(effect + " ") : Forms.LastIndexOf(';') + 1;
            int end = Forms.IndexOf(';', start);
            return new string(Forms.ToCharArray(start, (end < 0 ? Forms.Length : end) - start));
        }

        public static void Play(Context context, Request request)
        {
            LedSet target = LightCommands.ReadTarget(context, request);
            string name = request.Word("EFFECT");
            string arguments = (name + " " + request.Rest()).Trim();
            if (!request.Ok)
            {
                return;
            }

            context.Show.WillTake(target);
            request.Usage = "; usage: play TARGET " + FormOf(name);
            Animation? animation = name switch
            {
                "chase" or "scanner" or "alternate" => Block(context, request, target, name),
                "wipe" => new Wipe(target, ReadSteps(context, request)),
                "bar" => Bar(context, request, target),
                "counter" => new Counter(target, ReadSteps(context, request)),
                "sparkle" => Sparkle(context, request, target),
                "scroll" => Scroll(context, request, target),
                "breathe" => Breathe(request, target),
                "strobe" => Strobe(context, request, target),
                "flicker" => Flicker(context, request, target),
                "keys" => KeyList(request, target),
                _ => context.Library.Prepare(request, target, name),
            };
            if (request.End())
            {
                context.Show.Add(animation!, "play", arguments);
            }
        }

        /// <summary>Reads step=, repeat= and, if there are <paramref name="directions"/>, dir=.</summary>
        public static Steps ReadSteps(Context context, Request request, string step = "100ms", string directions = "forward|reverse")
        {
            int stepMs = request.ToStepMilliseconds(request.Option("step", step));
            LightCommands.NoteIfTooFast(context, request, stepMs);
            return new Steps(stepMs, directions.Length > 0 && ReadReverse(request, directions), ReadRepeat(request));
        }

        public static bool ReadReverse(Request request, string directions = "forward|reverse") =>
            request.Choice(request.Option("dir", Choices.Split(directions)[0]), directions) == 1;

        public static int ReadRepeat(Request request, string otherwise = "forever")
        {
            string word = request.Option("repeat", otherwise);
            return word == "forever" ? Animation.Forever : request.ToNumber(word, 1, MaxRepeat, string.Empty, " or forever");
        }

        private static Animation? Block(Context context, Request request, LedSet target, string name)
        {
            Steps steps = ReadSteps(context, request, name == "alternate" ? "500ms" : "100ms");
            int width = request.ToNumber(request.Option("width", "1"), 1, target.Count);
            return name == "chase" ? new Chase(target, steps, width)
                : name == "scanner" ? new Scanner(target, steps, width)
                : request.End() ? Flipbook.Alternating(request, context.Heap, context.Outputs, target, steps, width)
                : null;
        }

        private static Bar Bar(Context context, Request request, LedSet target)
        {
            Steps steps = ReadSteps(context, request);
            string word = request.Option("level", string.Empty);
            if (word.Length == 0)
            {
                return new Bar(target, steps, target.Count, false);
            }

            int level = request.ToLevel(word);
            int height = ((level * target.Count) + (Level.Max / 2)) / Level.Max;
            int repeat = steps.Repeat == Animation.Forever ? 1 : steps.Repeat;
            return new Bar(target, new Steps(steps.StepMs, steps.Reverse, repeat), level > 0 && height == 0 ? 1 : height, true);
        }

        private static Sparkle Sparkle(Context context, Request request, LedSet target) => new(
            target, ReadSteps(context, request, "100ms", string.Empty), request.ToNumber(request.Option("count", "3"), 1, MaxSparks));

        private static Scroller? Scroll(Context context, Request request, LedSet target)
        {
            Steps steps = ReadSteps(context, request);
            byte[] pattern = ReadPattern(request, request.Option("pattern", "0011"));
            return request.End() ? Scroller.ForPattern(request, context.Heap, context.Outputs, target, pattern, steps) : null;
        }

        // The last digit is the first LED, as in a frame.
        private static byte[] ReadPattern(Request request, string word)
        {
            bool isHex = word.IndexOf("0x") == 0;
            char[] digits = (isHex || word.IndexOf("0b") == 0 ? word.Substring(2) : word).ToCharArray();
            int bitsPerDigit = isHex ? 4 : 1;
            if (digits.Length * bitsPerDigit < 2 || digits.Length * bitsPerDigit > Channels.ChainEnd)
            {
                request.Fail(Request.Show(word) + " is not a pattern of 2 to " + Channels.ChainEnd + " LEDs; use binary digits, or hexadecimal ones after 0x");
            }

            byte[] pattern = new byte[request.Ok ? digits.Length * bitsPerDigit : 0];
            for (int i = 0; request.Ok && i < digits.Length; i++)
            {
                int value = "0123456789abcdef".IndexOf(digits[digits.Length - 1 - i]);
                if (value < 0 || value >> bitsPerDigit != 0)
                {
                    request.Fail(Request.Show(word) + " is not a pattern; use binary digits, or hexadecimal ones after 0x");
                }

                for (int bit = 0; bit < bitsPerDigit; bit++)
                {
                    pattern[(i * bitsPerDigit) + bit] = (byte)((value >> bit) & 1);
                }

                request.Pacer.KeepUp();
            }

            return pattern;
        }

        private static Keyframes Breathe(Request request, LedSet target)
        {
            int periodMs = request.ToMilliseconds(request.Option("period", "3s"), 100);
            ReadRange(request, target, "0%", out int min, out int max);
            return new Keyframes(target, new[] { max, periodMs / 2, min, periodMs - (periodMs / 2) }, ReadRepeat(request));
        }

        private static Pulse Strobe(Context context, Request request, LedSet target)
        {
            int periodMs = request.ToMilliseconds(request.Option("period", "200ms"), 20);
            int flashMs = request.ToMilliseconds(request.Option("flash", periodMs > 20 ? "20ms" : "10ms"), 1, periodMs - 1);
            int level = request.ToLevel(request.Option("max", "100%"));
            if (level != Level.Max)
            {
                LightCommands.CheckDimmable(request, target);
            }

            LightCommands.NoteIfTooFast(context, request, periodMs - flashMs);
            return new Pulse(target, level, periodMs, flashMs, ReadRepeat(request));
        }

        private static Flicker Flicker(Context context, Request request, LedSet target)
        {
            Steps steps = ReadSteps(context, request, "100ms", string.Empty);
            ReadRange(request, target, "20%", out int min, out int max);
            return new Flicker(target, steps, min, max);
        }

        private static void ReadRange(Request request, LedSet target, string defaultMin, out int min, out int max)
        {
            min = request.ToLevel(request.Option("min", defaultMin));
            max = request.ToLevel(request.Option("max", "100%"));
            if (min > max)
            {
                request.Fail("min=" + Format.Percent(min) + " is above max=" + Format.Percent(max) + "; it must be the lower");
            }

            LightCommands.CheckDimmable(request, target);
        }

        private static Keyframes KeyList(Request request, LedSet target)
        {
            ArrayList values = new();
            long totalMs = 0;
            do
            {
                int level = request.ToLevel(request.Word("LEVEL"));
                int ms = request.ToMilliseconds(request.Word("TIME"), 0);
                values.Add(level);
                values.Add(ms);
                totalMs += ms;
                request.Pacer.KeepUp();
            }
            while (request.HasWord);

            if (values.Count > 2 * MaxKeys || totalMs == 0)
            {
                request.Fail("keys takes 1 to " + MaxKeys + " pairs of a level and a time, and one time must be above zero");
            }

            LightCommands.CheckDimmable(request, target);
            int[] keys = new int[values.Count];
            for (int i = 0; i < keys.Length; i++)
            {
                keys[i] = (int)values[i]!;
            }

            return new Keyframes(target, keys, ReadRepeat(request));
        }
    }
}
