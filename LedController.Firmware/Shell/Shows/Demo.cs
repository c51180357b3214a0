using LedController.Core;

namespace LedController.Shell
{
    /// <summary>A built-in playlist with a few steps for each chip that the board has.</summary>
    internal sealed class Demo : Playlist
    {
        private const int StepMs = 3000;

        private Demo(string[] steps, int[] durationsMs, LedSet scope)
            : base("demo", steps, durationsMs, 1, scope, scope)
        {
        }

        public static void Tour(Context context, Request request)
        {
            Outputs outputs = context.Outputs;
            LedSet usable = outputs.Usable;
            string steps = string.Empty;
            if (!outputs.ChainLeds.IsEmpty)
            {
                steps = "play cat4016 chase step=40ms|play cat4016 scroll pattern=00001111 step=60ms";
                steps += new Marquee(context.Settings, outputs).Check(Request.Empty(request.Pacer)) ? "|text \"Hello\" step=60ms" : string.Empty;
                steps += usable.Contains(Channels.Brightness) ? "|play cat4016 alternate\nplay cat4016.brightness keys 2% 1.4s on 1.4s repeat=1" : string.Empty;
            }

            if (!usable.Within(Channels.Cat9532, Channels.Cat9532End).IsEmpty)
            {
                steps = Choices.Add(steps, "play cat9532 breathe repeat=1|blink cat9532 500ms");
            }

            // Backlights can be very bright, and their supply may be on trial.
            steps = Choices.Add(steps, usable.Contains(Channels.Cat4106) ? "play cat4106 breathe max=50% repeat=1" : string.Empty);
            steps = Choices.Add(steps, usable.Contains(Channels.Cat32) ? "play cat32 flicker min=5% max=50%" : string.Empty);
            string[] items = Choices.Split(steps);
            int[] durationsMs = new int[items.Length];
            for (int i = 0; i < items.Length; i++)
            {
                durationsMs[i] = StepMs;
            }

            if (request.End() && (items.Length > 0 || request.Fail("this board has no chip to show; config declares them")))
            {
                new Demo(items, durationsMs, usable).Begin(context, request);
            }
        }

        protected override void AddItem(Context context, Request request, string item)
        {
            Script script = new(TextBuffer.Encode(item, request.Pacer), request.Pacer);
            for (Request? line = script.Next(); line != null && request.Ok; line = script.Next())
            {
                context.Terminal.Announce("demo: " + line.Rest());
                Scenes.AddLine(context, line);
                request.Fail(line.Error);
            }
        }
    }
}
