using LedController.Core;

namespace LedController.Shell
{
    /// <summary>Finds what may come next on a line, from the forms in the command table.</summary>
    internal sealed class Completer
    {
        private readonly Context _context;

        public Completer(Context context)
        {
            _context = context;
        }

        public static string CommonStart(string[] words)
        {
            string common = words.Length == 0 ? string.Empty : words[0];
            foreach (string word in words)
            {
                while (common.Length > 0 && word.IndexOf(common) != 0)
                {
                    common = common.Substring(0, common.Length - 1);
                }
            }

            return common;
        }

        /// <summary>Returns the words that begin with <paramref name="start"/>, the last word of the text before the cursor.</summary>
        /// <remarks><paramref name="withNames"/>: whether to offer more than commands and their fixed words.</remarks>
        public string[] Find(string before, string start, bool withNames)
        {
            string done = string.Empty;
            foreach (string word in before.Substring(0, before.Length - start.Length).Split(' '))
            {
                done = Choices.Add(done, word);
            }

            string matches = string.Empty;
            foreach (string candidate in Choices.Split(before.IndexOf('#') < 0 ? Candidates(Choices.Split(done), withNames) : string.Empty))
            {
                if ((start.Length == 0 || candidate.IndexOf(start) == 0) && !Choices.Contains(matches, candidate))
                {
                    matches = Choices.Add(matches, candidate);
                }

                _context.Scheduler.KeepUp();
            }

            return Choices.Split(matches);
        }

        private static string OptionsOf(string form)
        {
            string options = string.Empty;
            foreach (string token in form.Split(' '))
            {
                int equals = token.IndexOf('=');
                options = equals > 0 ? Choices.Add(options, token.Substring(0, equals + 1).TrimStart('[')) : options;
            }

            return options;
        }

        private string Candidates(string[] words, bool withNames)
        {
            if (words.Length == 0)
            {
                return _context.Commands.Names;
            }

            if (words[0] == "play" && words.Length > 2)
            {
                return withNames ? OptionsOf(Effects.FormOf(words[2])) : string.Empty;
            }

            string candidates = string.Empty;
            foreach (string form in _context.Commands.Find(words[0])?.Forms.Split(';') ?? new string[0])
            {
                string[] tokens = form.Trim().Split(' ');
                bool fits = true;
                for (int i = 1; i < words.Length && i < tokens.Length; i++)
                {
                    string token = tokens[i].Trim('[', ']');
                    fits &= token != token.ToLower() || token.IndexOf('=') >= 0 || Choices.Contains(token, words[i]);
                }

                string next = words.Length < tokens.Length ? tokens[words.Length].Trim('[', ']') : "=";
                if (fits && next == next.ToLower() && next.IndexOf('=') < 0 && next != "...")
                {
                    candidates = Choices.Add(candidates, next);
                }
                else if (fits && withNames)
                {
                    candidates = Choices.Add(candidates, next.IndexOf('=') >= 0 ? OptionsOf(form) : Expand(next, words[words.Length - 1]));
                }
            }

            return candidates;
        }

        private string Expand(string placeholder, string previous) => placeholder switch
        {
            "TARGET" => Choices.Add(Targets.Names + "|all", _context.Zones.Names),
            "LEVEL" => "on|off",
            "EFFECT" => Choices.Add(Effects.Names, _context.Library.Names),
            "COMMAND" => _context.Commands.Names,
            "KEY" => KeyInfo.Names,
            "VALUE" when Choices.Contains(KeyInfo.Names, previous) => KeyInfo.Of((Key)Choices.IndexOf(KeyInfo.Names, previous)).Words.ToLower(),
            "ZONE" => _context.Zones.Names,
            "SCENE" => _context.Store.Names(Scenes.Kind),
            "ANIM" => _context.Library.Names,
            "ITEM" => Choices.Add(_context.Store.Names(Scenes.Kind), _context.Library.Names),
            _ => string.Empty,
        };
    }
}
