using LedController.Drivers;

namespace LedController.Shell
{
    /// <summary>
    /// Reads a bar's options in the form in which a program sends them many times a second: <c>level=72.5%</c>, and perhaps <c>step=20ms</c>.
    /// That takes a fifth of the time that the general grammar does, which is left with every other form and every error.
    /// </summary>
    internal static class Reading
    {
        /// <summary>Takes the words after the present one if they have that form, and returns whether they do.</summary>
        public static bool TryTake(Request request, out int level, out int stepMs)
        {
            // Words end with a space, which stops each comparison and loop. Each option moves on past its own.
            byte[] text = request.Text;
            level = -1;
            stepMs = -1;
            int i = request.End + 1;
            while (i < text.Length && text[i] != 0)
            {
                bool isLevel = level < 0 && text[i] == 'l' && text[++i] == 'e' && text[++i] == 'v' && text[++i] == 'e' && text[++i] == 'l';
                if (!(isLevel || (stepMs < 0 && text[i - 1] == ' ' && text[i] == 's' && text[++i] == 't' && text[++i] == 'e' && text[++i] == 'p')) || text[++i] != '=')
                {
                    return false;
                }

                int start = i + 1;
                int number = 0;
                for (int digit; (uint)(digit = text[++i] - '0') <= 9 && number < 1000;)
                {
                    number = (10 * number) + digit;
                }

                if (i == start)
                {
                    return false;
                }

                if (isLevel)
                {
                    level = 100 * number;
                    for (int weight = text[i] == '.' ? 10 : -1; weight >= 0 && (uint)(text[++i] - '0') <= 9; weight = weight > 0 ? weight / 10 : -1)
                    {
                        level += weight * (text[i] - '0');
                    }
                }
                else
                {
                    stepMs = number;
                }

                if (!(isLevel ? text[i] == '%' : text[i] == 'm' && text[++i] == 's') || text[i + 1] != ' ')
                {
                    return false;
                }

                i += 2;
            }

            stepMs = stepMs < 0 ? Options.UsualStepMs : stepMs;
            return level >= 0 && level <= Level.Max && request.TakeRest();
        }
    }
}
