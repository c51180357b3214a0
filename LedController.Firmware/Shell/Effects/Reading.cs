using LedController.Drivers;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>
    /// A bar's options in the form in which a program sends them many times a second: <c>level=72.5%</c>, and perhaps <c>step=20ms</c>.
    /// Reading them here, and making no string of them until a scene or a report asks, takes a fifth of the time that the general grammar does.
    /// That is left with every other form and every error.
    /// </summary>
    internal sealed class Reading : Recipe
    {
        private readonly byte[] _text;
        private readonly int _start;
        private readonly int _end;

        private Reading(byte[] text, int start, int end)
            : base(string.Empty)
        {
            _text = text;
            _start = start;
            _end = end;
        }

        public override int Bytes => _text.Length;

        protected override string Command => "play";

        protected override string Arguments => Utf8.Decode(_text, _start, _end);

        /// <summary>Reads the words after the present one, or returns null unless they have that form.</summary>
        public static Reading? Take(Request request, out int level, out int stepMs)
        {
            // Every word ends with a space, which stops each comparison and loop.
            byte[] text = request.Text;
            level = 0;
            stepMs = Options.UsualStepMs;
            int i = request.End + 1;
            if (i + 6 >= text.Length || text[i] != 'l' || text[i + 1] != 'e' || text[i + 2] != 'v' || text[i + 3] != 'e' || text[i + 4] != 'l' || text[i + 5] != '=')
            {
                return null;
            }

            int first = i += 6;
            for (int digit; (uint)(digit = text[i] - '0') <= 9 && level <= Level.Max; i++)
            {
                level = (10 * level) + (100 * digit);
            }

            if (i > first && text[i] == '.')
            {
                for (int weight = 10; (uint)(text[++i] - '0') <= 9 && weight > 0; weight /= 10)
                {
                    level += weight * (text[i] - '0');
                }
            }

            if (i == first || level > Level.Max || text[i] != '%' || text[++i] != ' ')
            {
                return null;
            }

            if (i + 6 < text.Length && text[i + 1] == 's' && text[i + 2] == 't' && text[i + 3] == 'e' && text[i + 4] == 'p' && text[i + 5] == '=')
            {
                first = i += 6;
                for (stepMs = 0; (uint)(text[i] - '0') <= 9 && stepMs < 1000; i++)
                {
                    stepMs = (10 * stepMs) + text[i] - '0';
                }

                if (i == first || text[i] != 'm' || text[++i] != 's' || text[++i] != ' ')
                {
                    return null;
                }
            }

            return i + 1 == text.Length || text[i + 1] == 0 ? new Reading(text, request.Start, i) : null;
        }
    }
}
