using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    public sealed class DigitsCommand : Command
    {
        private readonly Targets _targets;
        private readonly Cues _cues;
        private readonly Settings _settings;

        public DigitsCommand(Targets targets, Cues cues, Settings settings)
        {
            _targets = targets;
            _cues = cues;
            _settings = settings;
        }

        public override string Forms => "digits TARGET \"TEXT\" [align=right]";

        public override string Summary => "show a number or a word on seven-segment digits";

        public override string Example => "digits cat4016:0-31 \"21.5\"";

        public override string Details => "Each eight LEDs are a digit, the leftmost first, wired as digits.segments says. A point joins the digit before it";

        public override bool IsSceneLine => true;

        public override void Run(Request request)
        {
            LedSet target = ReadTarget(request);
            if (!request.Next())
            {
                request.Missing("\"TEXT\"");
                return;
            }

            byte[] shapes = new byte[request.End - request.Start];
            int count = ReadShapes(request, shapes);
            if (request.Text[request.Start] != '"' && HasLetterWithTwoShapes(request))
            {
                request.Note("outside double quotes, C, H, I, O and U take their small shapes");
            }

            int alignment = !request.IsEmpty && request.Option("align") ? Alignment.Read(request) : Alignment.Right;
            int digits = target.Count / SevenSegments.Leds;
            if (target.Count % SevenSegments.Leds != 0)
            {
                request.Fail("a digit takes 8 LEDs, the point included, and the target has " + target.Count);
            }
            else if (count > digits)
            {
                request.Fail("the text needs " + count + " digits and the target has " + digits);
            }

            if (request.Finish())
            {
                int first = Alignment.Indent(alignment, digits - count);
                _cues.Add(new FrameCue(target, SevenSegments.Draw(shapes, count, first, digits, _settings[Key.DigitsSegments], request.Pacer)));
            }
        }

        // Spaces around + do not split words, so a number with that sign has stuck to the target. No part of a target starts with a figure.
        private LedSet ReadTarget(Request request)
        {
            if (!request.Next())
            {
                request.Missing("TARGET");
                return LedSet.Empty;
            }

            for (int i = request.HasWord ? 0 : request.End - 2; i > request.Start; i--)
            {
                if (request.Text[i] == '+' && request.Text[i + 1] <= '9')
                {
                    request.GiveBack(i);
                    break;
                }
            }

            return _targets.AsLeds(request);
        }

        private static bool HasLetterWithTwoShapes(Request request)
        {
            for (int i = request.Start; i < request.End; i++)
            {
                if (request.Text[i] is >= (byte)'c' and ((byte)'c' or (byte)'h' or (byte)'i' or (byte)'o' or (byte)'u'))
                {
                    return true;
                }
            }

            return false;
        }

        // Readings come many times a second, so plain text is read where it lies, with no string made of it.
        private static int ReadShapes(Request request, byte[] shapes)
        {
            byte[] text = request.Text;
            int quotes = text[request.Start] == '"' ? 1 : 0;
            int i = request.Start + quotes;
            int end = request.End - quotes;
            byte[] known = SevenSegments.Shapes();
            int count = 0;
            while (i < end && request.Ok)
            {
                int character = text[i++];
                if (character == '\\')
                {
                    character = quotes == 0 ? character : text[i++];
                }

                int shape = character >= ' ' && character <= '~' ? known[character - ' '] : SevenSegments.None;
                if (shape == SevenSegments.Point && count > 0 && shapes[count - 1] < SevenSegments.Point)
                {
                    shapes[count - 1] |= SevenSegments.Point;
                }
                else if (shape != SevenSegments.None)
                {
                    shapes[count++] = (byte)shape;
                }
                else
                {
                    int start = i - 1;
                    while (i < end && Utf8.IsInner(text[i]))
                    {
                        i++;
                    }

                    count = AddSign(request, start, i, known, shapes, count);
                }
            }

            return count;
        }

        // Takes a character that ASCII has no shape for, and returns the new count.
        private static int AddSign(Request request, int start, int end, byte[] known, byte[] shapes, int count)
        {
            int sign = request.Text[start] & (end - start == 1 ? 0x7F : 0x7F >> (end - start));
            for (int i = start + 1; i < end; i++)
            {
                sign = (sign << 6) | (request.Text[i] & 0x3F);
            }

            if (sign is not ('°' or 'º' or '˚' or '℃' or '℉'))
            {
                request.Fail("seven segments cannot show " + Signs.Name((char)sign) + "; they have figures, the letters but for K, M, V, W and X, and . - _ = ° ' \" [ ] ? /");
                return count;
            }

            shapes[count++] = SevenSegments.Degree;
            if (sign is '℃' or '℉')
            {
                shapes[count++] = known[(sign == '℃' ? 'C' : 'F') - ' '];
            }

            return count;
        }
    }
}
