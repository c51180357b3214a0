using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>
    /// Reads a board file whose lines are written as the firmware writes them, in one pass and a quarter of the time that the console's
    /// grammar takes. Every start reads one or two such files. Anything else, errors included, is left to that grammar.
    /// </summary>
    internal static class PlainLines
    {
        private const int PrefixLength = 7;

        /// <summary>Applies the lines in order, and returns whether all of them were plain and sound.</summary>
        public static bool TryApply(Settings settings, byte[] file, IPacer pacer)
        {
            // A copy that can be changed, and that no scan runs off.
            byte[] text = Arrays.Resize(file, file.Length + PrefixLength + 1);
            text[file.Length] = (byte)'\n';
            Request value = new(text, 0, 0, pacer) { Text = text };
            Key key = 0;
            for (int i = 0; i < file.Length; i++)
            {
                if (text[i] == '\n')
                {
                    continue;
                }

                bool isConfig = text[i] == 'c' && text[i + 1] == 'o' && text[i + 2] == 'n' && text[i + 3] == 'f' && text[i + 4] == 'i' && text[i + 5] == 'g' && text[i + 6] == ' ';
                if (isConfig)
                {
                    int start = i += PrefixLength;
                    while ((uint)(text[i] - '.') <= 'z' - '.')
                    {
                        i++;
                    }

                    if (text[i] != ' ' || !IsLetterOrDigit(text[i + 1]))
                    {
                        return false;
                    }

                    text[i++] = (byte)':';
                    key = SettingTable.FindNear(Utf8.Decode(text, start, i), key);
                    value.Start = i;
                    value.End = i = LowerWord(text, i);
                }

                i = FindLineEnd(text, i);
                if (i < 0 || key == Key.Count)
                {
                    return false;
                }

                if (isConfig)
                {
                    settings.Parse(value, key);
                }
            }

            return value.Ok;
        }

        private static bool IsLetterOrDigit(int c) => (uint)(c - '0') <= 9 || (uint)((c | ' ') - 'a') <= 'z' - 'a';

        // Returns the end of the word.
        private static int LowerWord(byte[] text, int i)
        {
            for (int c; (c = text[i]) > '#' && c <= '~'; i++)
            {
                if ((uint)(c - 'A') <= 'Z' - 'A')
                {
                    text[i] = (byte)(c | ' ');
                }
            }

            return i;
        }

        // Passes over spaces and a comment, and returns -1 if the line holds anything else.
        private static int FindLineEnd(byte[] text, int i)
        {
            while (text[i] == ' ')
            {
                i++;
            }

            bool isComment = text[i] == '#';
            while (text[i] != '\n' && text[i] != '\r')
            {
                if (!isComment)
                {
                    return -1;
                }

                i++;
            }

            return i;
        }
    }
}
