using System.Collections;

namespace LedController.Core
{
    /// <summary>
    /// Splits a line into lower-case words. A quoted word keeps its case and is marked by a leading quote.
    /// Spaces around punctuation and before a unit do not split, so <c>step = 20 ms</c> is one word.
    /// </summary>
    public static class Words
    {
        private const string Units = "ms|s|sec|second|seconds|min|minute|minutes|h|hour|hours|percent|ma|a|v|mv|hz|khz|mhz|k|ohm|ohms|kohm|ns|us";
        private const int MaxWords = 160;

        public static Request Split(byte[] line, int start, int end, IPacer pacer)
        {
            ArrayList words = new();
            char[] word = new char[end - start + 1];
            int length = 0;
            bool quoted = false;
            string? error = null;
            for (int i = start; i <= end && error == null; i++)
            {
                int c = i < end ? line[i] : ' ';
                if ((i & 63) == 63)
                {
                    pacer.KeepUp();
                }

                if (c > '~' || (c < ' ' && c != '\t'))
                {
                    error = "character " + (i - start + 1) + " is not printable ASCII, which is all that is allowed outside a comment";
                }
                else if (quoted)
                {
                    if (i == end)
                    {
                        error = "the closing quote is missing; inside quotes write \\\" for a quote";
                    }
                    else if (c == '"')
                    {
                        words.Add(new string(word, 0, length));
                        length = 0;
                        quoted = false;
                    }
                    else
                    {
                        bool escape = c == '\\' && i + 1 < end && (line[i + 1] == '"' || line[i + 1] == '\\');
                        word[length++] = escape ? (char)line[++i] : c == '\t' ? ' ' : (char)c;
                    }
                }
                else if (c > '#' || c == '!')
                {
                    word[length++] = (char)(c <= 'Z' && c >= 'A' ? c + ('a' - 'A') : c);
                }
                else
                {
                    if (length > 0)
                    {
                        Add(words, new string(word, 0, length));
                        pacer.KeepUp();
                        length = 0;
                    }

                    if (c == '#')
                    {
                        break;
                    }

                    quoted = c == '"';
                    if (quoted)
                    {
                        word[length++] = '"';
                    }
                }

                if (words.Count > MaxWords)
                {
                    error = "the line has more than " + MaxWords + " words";
                }
            }

            return new Request(words, pacer, error);
        }

        /// <summary>Writes a word as it would be typed.</summary>
        public static string Quote(string word)
        {
            if (word[0] != '"')
            {
                return word;
            }

            char[] text = word.ToCharArray();
            char[] quoted = new char[2 * text.Length];
            int length = 0;
            for (int i = 0; i < text.Length; i++)
            {
                if (i > 0 && (text[i] == '"' || text[i] == '\\'))
                {
                    quoted[length++] = '\\';
                }

                quoted[length++] = text[i];
            }

            quoted[length++] = '"';
            return new string(quoted, 0, length);
        }

        private static void Add(ArrayList words, string word)
        {
            int last = words.Count - 1;
            string previous = last < 1 ? string.Empty : (string)words[last]!;
            if (previous.Length > 0 && previous[0] != '"' && Continues(previous, word))
            {
                words[last] = previous + word;
            }
            else
            {
                words.Add(word);
            }
        }

        private static bool Continues(string previous, string word)
        {
            if ("=:,+-".IndexOf(previous[previous.Length - 1]) >= 0 || "=:,+%".IndexOf(word[0]) >= 0 || word == "-")
            {
                return true;
            }

            return word.Length <= 7
                && previous[previous.Length - 1] <= '9'
                && Choices.Contains(Units, word)
                && previous.Substring(previous.IndexOf('=') + 1).Trim("0123456789.,".ToCharArray()).Length == 0;
        }
    }
}
