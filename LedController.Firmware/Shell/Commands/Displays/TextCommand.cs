using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class TextCommand : Command
    {
        private const int ScrollsIfWide = 0;
        private const int Scrolls = 1;
        private const int WholeSign = -1;
        private const int MaxGap = 1000;

        private readonly Targets _targets;
        private readonly Cues _cues;
        private readonly Stage _stage;
        private readonly Settings _settings;
        private readonly EffectTools _tools;

        public TextCommand(Targets targets, Cues cues, Stage stage, Settings settings, EffectTools tools)
        {
            _targets = targets;
            _cues = cues;
            _stage = stage;
            _settings = settings;
            _tools = tools;
        }

        public override string Forms => "text \"TEXT\" [step=80ms] [scroll=auto] [dir=left] [repeat=forever] [font=fixed] [align=center] [row=N] [gap=N]";

        public override string Summary => "show or scroll text on the matrix";

        public override string Example => "text \"Open until 9\" step=60ms";

        public override string Details => "font is fixed, narrow or small; row is the text's top row, from 0, and leaves the other rows alone; gap is the columns between two passes";

        public override bool IsSceneLine => true;

        public override void Run(Request request)
        {
            Recipe recipe = new(request.PresentAndRest());
            _targets.Require(request, 0);
            char[] text = ReadText(request);
            Steps steps = _tools.ReadSteps(request, 80, "left|right");
            Matrix matrix = new(_settings, _tools.Outputs.ChainLeds.Count);
            int scroll = request.Option("scroll") ? request.AsChoice("auto|on|off") : ScrollsIfWide;
            Face face = request.Option("font") ? (Face)request.AsChoice("fixed|narrow|small") : Face.Fixed;
            int alignment = request.Option("align") ? Alignment.Read(request) : Alignment.Center;
            int row = request.Option("row") ? request.AsNumber(0, matrix.Rows - 1) : WholeSign;
            int gap = request.Option("gap") ? request.AsNumber(0, MaxGap) : matrix.Columns;
            int height = Font.HeightOf(face);
            if (!request.Finish() || !CheckHeight(request, matrix.Rows, height, row) || !CheckMatrix(request, matrix))
            {
                return;
            }

            IWorkspace workspace = _tools.WorkspaceFor(request);
            Band band = row == WholeSign ? new(matrix, height) : new(matrix, height, row);
            LedSet? target = row == WholeSign ? LedSet.Range(0, matrix.Rows * matrix.Columns) : band.FindLeds(workspace);
            if (target == null)
            {
                return;
            }

            byte[] dots = Font.Draw(text, face, workspace);
            bool scrolls = scroll == Scrolls || (scroll == ScrollsIfWide && dots.Length > matrix.Columns);
            Tape tape = scrolls ? new(dots, matrix.Columns, gap, steps) : Stand(request, dots, matrix.Columns, alignment);
            Message? message = scrolls && steps.Repeat == Animation.Forever ? new(text, matrix, new[] { steps.StepMs, steps.Reverse ? 1 : 0, (int)face, row, gap }) : null;

            // A scene starts from its beginning, whatever was showing.
            long originUs = 0;
            int position = message == null || request.IsStored ? 0 : message.FindPosition(_stage, out originUs);
            _cues.WillTake(target);
            Marquee? marquee = Marquee.Prepare(workspace, _tools.Outputs, target, band, tape, steps.StepUs, position, originUs);
            if (marquee != null)
            {
                marquee.Message = message;
                _cues.Add(marquee, recipe);
            }
        }

        private static char[] ReadText(Request request)
        {
            if (!request.Next("\"TEXT\"") || (request.Text[request.Start] != '"' && !request.Fail(request.Shown + " needs double quotes around it" + request.Usage)))
            {
                return new char[0];
            }

            char[] text = Signs.Read(request);
            if (text.Length > Marquee.MaxCharacters)
            {
                request.Fail("the text has " + text.Length + " characters, and " + Marquee.MaxCharacters + " are allowed");
            }

            for (int i = 0; i < text.Length && request.Ok; i++)
            {
                if (text[i] > '~' && Font.IndexOf(text[i]) < 0)
                {
                    request.Fail("character " + (i + 1) + " is " + Signs.Name(text[i]) + ", which the fonts lack; they have ASCII, Latin-1 and " + FontTables.BeyondLatin1);
                }
            }

            return text;
        }

        private static bool CheckHeight(Request request, int rows, int height, int row)
        {
            if (rows < height)
            {
                return request.Fail("the font needs " + height + " rows and matrix.rows is " + rows + (rows < Font.HeightOf(Face.Small) ? string.Empty : "; font=small needs 5"));
            }

            return row + height <= rows || request.Fail("the font needs " + height + " rows and matrix.rows is " + rows + ", so row= can be 0 to " + (rows - height));
        }

        private static Tape Stand(Request request, byte[] dots, int columns, int alignment)
        {
            int spare = columns - dots.Length;
            if (spare >= 0)
            {
                return new Tape(dots, columns, Alignment.Indent(alignment, spare));
            }

            bool showsEnd = alignment == Alignment.Right;
            request.Note("the text is " + dots.Length + " columns wide and only the " + (showsEnd ? "last " : "first ") + columns + " are shown");
            return new Tape(dots, columns, showsEnd ? spare : 0);
        }

        private bool CheckMatrix(Request request, Matrix matrix)
        {
            if (matrix.IsSound)
            {
                return true;
            }

            int fewestColumns = matrix.TileWidth > 0 ? matrix.TileWidth : 1;
            string size = "a matrix of " + matrix.Rows + " rows and " + (matrix.Columns > 0 ? matrix.Columns : fewestColumns) + " columns ";
            if (!matrix.FitsChain)
            {
                return request.Fail(size + "does not fit the chain's " + _tools.Outputs.ChainLeds.Count + " LEDs; change matrix.rows or matrix.columns");
            }

            return request.Fail(size + "is not a whole number of " + matrix.TileWidth + "x" + matrix.TileHeight + " tiles; change matrix.tile, matrix.rows or matrix.columns");
        }
    }
}
