using LedController.Core;

namespace LedController.Shell
{
    /// <summary>The <c>text</c> command.</summary>
    internal static class TextCommand
    {
        public static void Run(Context context, Request request)
        {
            string command = "text " + request.Rest();
            Targets.Parse(request, "cat4016", context.Outputs.Present, null);
            string word = request.Word("\"TEXT\"");
            if (word[0] != '"')
            {
                request.Fail(Request.Show(word) + " needs double quotes around it" + request.Usage);
            }

            string text = word.Substring(1);
            if (text.Length > Marquee.MaxCharacters)
            {
                request.Fail("the text has " + text.Length + " characters, and " + Marquee.MaxCharacters + " are allowed");
            }

            Steps steps = Effects.ReadSteps(context, request, "80ms", "left|right");
            int scroll = request.Choice(request.Option("scroll", "auto"), "auto|on|off");
            Marquee marquee = new(context.Settings, context.Outputs);
            if (!request.End() || !marquee.Check(request))
            {
                return;
            }

            bool fits = Marquee.WidthOf(text) <= marquee.Columns;
            bool scrolls = scroll == 1 || (scroll == 0 && !fits);
            if (!scrolls && !fits)
            {
                request.Note("the text is " + Marquee.WidthOf(text) + " columns wide and only the first " + marquee.Columns + " are shown");
            }

            context.Show.WillTake(marquee.Target);
            Scroller? scroller = marquee.Prepare(request, context.Heap, text, scrolls ? steps : null);
            if (scroller != null)
            {
                scroller.Command = command;
                context.Show.Add(scroller);
            }
        }
    }
}
