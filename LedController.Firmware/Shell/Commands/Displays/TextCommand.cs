using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class TextCommand : Command
    {
        private const int ScrollsIfWide = 0;
        private const int Scrolls = 1;

        private readonly Targets _targets;
        private readonly Cues _cues;
        private readonly Settings _settings;
        private readonly EffectTools _tools;

        public TextCommand(Targets targets, Cues cues, Settings settings, EffectTools tools)
        {
            _targets = targets;
            _cues = cues;
            _settings = settings;
            _tools = tools;
        }

        public override string Forms => "text \"TEXT\" [step=80ms] [scroll=auto] [dir=left] [repeat=forever]";

        public override string Summary => "show or scroll text on the matrix";

        public override string Example => "text \"Open until 9\" step=60ms";

        public override bool IsSceneLine => true;

        public override void Run(Request request)
        {
            Recipe recipe = new(request.PresentAndRest());
            _targets.Require(request, 0);
            string word = request.Word("\"TEXT\"");
            if (word[0] != '"')
            {
                request.Fail(Format.Quote(word) + " needs double quotes around it" + request.Usage);
            }

            string text = word.Substring(1);
            if (text.Length > Marquee.MaxCharacters)
            {
                request.Fail("the text has " + text.Length + " characters, and " + Marquee.MaxCharacters + " are allowed");
            }
            else if (Utf8.Encode(text).Length != text.Length)
            {
                request.Fail("the font has only printable ASCII");
            }

            Steps steps = _tools.ReadSteps(request, 80, "left|right");
            int scroll = request.Option("scroll") ? request.AsChoice("auto|on|off") : ScrollsIfWide;
            Marquee marquee = new(_settings, _tools.Outputs);
            if (!request.Finish() || !Check(request, marquee))
            {
                return;
            }

            bool fits = Marquee.WidthOf(text) <= marquee.Columns;
            bool scrolls = scroll == Scrolls || (scroll == ScrollsIfWide && !fits);
            if (!scrolls && !fits)
            {
                request.Note("the text is " + Marquee.WidthOf(text) + " columns wide and only the first " + marquee.Columns + " are shown");
            }

            _cues.WillTake(marquee.Target);
            Scroller? scroller = marquee.Prepare(_tools.WorkspaceFor(request), text, scrolls ? steps : null);
            if (scroller != null)
            {
                _cues.Add(scroller, recipe);
            }
        }

        private bool Check(Request request, Marquee marquee)
        {
            if (marquee.Rows < Font.Height)
            {
                return request.Fail("the font needs " + Font.Height + " rows and matrix.rows is " + marquee.Rows);
            }

            return marquee.FitsChain || request.Fail("a matrix of " + marquee.Rows + " rows and " + (marquee.Columns > 0 ? marquee.Columns : 1) + " columns does not fit the chain's "
                + _tools.Outputs.ChainLeds.Count + " LEDs; change matrix.rows or matrix.columns");
        }
    }
}
