using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Lists of words written as <c>a|b|c</c>. Such a literal stays in flash, where an array would take heap.</summary>
    public static class Choices
    {
        private const int LongestSlip = 24;

        public static bool Contains(string choices, string word) => IndexOf(choices, word) >= 0;

        public static string[] Split(string choices) => choices.Length == 0 ? new string[0] : choices.Split('|');

        public static string Add(string choices, string more) =>
            choices.Length == 0 ? more : more.Length == 0 ? choices : choices + "|" + more;

        public static int IndexOf(string choices, string word)
        {
            string list = "|" + choices + "|";
            int place = word.Length > 0 && word.IndexOf('|') < 0 ? list.IndexOf("|" + word + "|") : -1;
            int index = place < 0 ? -1 : 0;
            for (int bar = 0; bar < place; bar = list.IndexOf('|', bar + 1))
            {
                index++;
            }

            return index;
        }

        /// <summary>Writes the list as a sentence would: a, b or c.</summary>
        public static string Spell(string choices)
        {
            string[] all = Split(choices);
            string text = string.Empty;
            for (int i = 0; i < all.Length; i++)
            {
                text += (i == 0 ? string.Empty : i == all.Length - 1 ? " or " : ", ") + all[i];
            }

            return text;
        }

        /// <summary>Returns " (did you mean X?)" for the choice that a slip of the fingers would explain, or nothing.</summary>
        public static string Suggest(string choices, string word, IPacer pacer)
        {
            string? best = null;
            int bestScore = TooFarFor(word);
            foreach (string choice in Split(word.Length > LongestSlip ? string.Empty : choices))
            {
                pacer.KeepUp();
                int score = Distance(choice.ToCharArray(), word.ToCharArray());
                if (score < bestScore)
                {
                    best = choice;
                    bestScore = score;
                }
            }

            return best == null ? string.Empty : " (did you mean " + best + "?)";
        }

        /// <summary>Returns whether <see cref="Suggest"/> could offer this choice for the word.</summary>
        public static bool IsNear(string choice, string word) => word.Length <= LongestSlip && Distance(choice.ToCharArray(), word.ToCharArray()) < TooFarFor(word);

        private static int TooFarFor(string word) => word.Length < 4 ? 4 : 5;

        // Scores what differs once the common start and end are taken off. That finds one slip in linear time,
        // where an edit distance over every setting would cost frames.
        private static int Distance(char[] choice, char[] word)
        {
            int shorter = choice.Length < word.Length ? choice.Length : word.Length;
            int head = 0;
            while (head < shorter && choice[head] == word[head])
            {
                head++;
            }

            int tail = 0;
            while (head + tail < shorter && choice[choice.Length - 1 - tail] == word[word.Length - 1 - tail])
            {
                tail++;
            }

            int missing = choice.Length - head - tail;
            int extra = word.Length - head - tail;
            if (missing == 2 && extra == 2 && choice[head] == word[head + 1] && choice[head + 1] == word[head])
            {
                return 1;
            }

            if (head + tail == 0)
            {
                return int.MaxValue;
            }

            int score = 2 * (missing > extra ? missing : extra);
            bool isPart = extra == 0 && word.Length >= 3;
            return isPart && score > 3 ? 3 : score;
        }
    }
}
