using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Returns the words that can stand for a placeholder such as SCENE, as a list of <see cref="Choices"/>.</summary>
    public delegate string NameLister(string placeholder);

    /// <summary>Finds what may come next on a line, from the forms in the command table.</summary>
    public sealed class Completer : ICompleter
    {
        private readonly Table _commands;
        private readonly EffectPlayer _effects;
        private readonly NameLister _listNames;
        private readonly IPacer _pacer;

        public Completer(Table commands, EffectPlayer effects, NameLister listNames, IPacer pacer)
        {
            _commands = commands;
            _effects = effects;
            _listNames = listNames;
            _pacer = pacer;
        }

        public string[] Find(string before, string start, bool withNames)
        {
            string done = string.Empty;
            foreach (string word in before.Substring(0, before.Length - start.Length).Split(' '))
            {
                done = Choices.Add(done, word);
            }

            string matches = string.Empty;
            foreach (string candidate in Choices.Split(before.IndexOf('#') < 0 ? Candidates(Choices.Split(done), start, withNames) : string.Empty))
            {
                if ((start.Length == 0 || candidate.IndexOf(start) == 0) && !Choices.Contains(matches, candidate))
                {
                    matches = Choices.Add(matches, candidate);
                }

                _pacer.KeepUp();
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

        private static bool Fits(string[] tokens, string[] words)
        {
            bool fits = true;
            for (int i = 1; i < words.Length && i < tokens.Length; i++)
            {
                string token = tokens[i].Trim('[', ']');
                fits &= token != token.ToLower() || token.IndexOf('=') >= 0 || Choices.Contains(token, words[i]);
            }

            return fits;
        }

        private string Candidates(string[] words, string start, bool withNames)
        {
            if (words.Length == 0)
            {
                return _commands.Names;
            }

            int equals = start.IndexOf('=');
            if (equals > 0)
            {
                return withNames || start.IndexOf("then=") == 0 ? ValuesOf(start.Substring(0, equals + 1), words[0]) : string.Empty;
            }

            if (words[0] == "play" && words.Length > 2)
            {
                return withNames ? OptionsOf(_effects.Find(words[2]).Forms + " then=") : string.Empty;
            }

            string candidates = string.Empty;
            string forms = _commands.Find(words[0])?.Forms ?? string.Empty;
            bool hasKeyword = words.Length > 1 && (forms + " ").IndexOf(words[0] + " " + words[1] + " ") >= 0;
            foreach (string form in forms.Split(';'))
            {
                string[] tokens = form.Trim().Split(' ');
                if (form.Length == 0 || !Fits(tokens, words) || (hasKeyword && (tokens.Length < 2 || tokens[1] != words[1])))
                {
                    continue;
                }

                // In "ITEM TIME ...", the pair goes on.
                bool isInList = tokens.Length > 3 && tokens[3] == "..." && words.Length > 2;
                string token = isInList ? tokens[2 - (words.Length % 2)] : words.Length < tokens.Length ? tokens[words.Length] : "=";
                string next = token.Trim('[', ']');
                bool isOption = next.IndexOf('=') >= 0;
                if (next == next.ToLower() && !isOption)
                {
                    candidates = Choices.Add(candidates, next);
                }
                else if (withNames)
                {
                    candidates = Choices.Add(candidates, isOption ? string.Empty : Expand(next, words[words.Length - 1], start));
                    candidates = Choices.Add(candidates, isOption || next != token || (isInList && next == tokens[1]) ? OptionsOf(form) : string.Empty);
                }
            }

            return candidates;
        }

        private string ValuesOf(string option, string command)
        {
            string values = option switch
            {
                "then=" => "restore",
                "target=" => _listNames("TARGET"),
                "dir=" => command == "text" ? "left|right" : "forward|reverse",
                "mode=" => "loop|once|bounce",
                "align=" => "left|center|right",
                "font=" => "fixed|narrow|small",
                "scroll=" => "auto|on|off",
                "repeat=" => "forever",
                _ => string.Empty,
            };
            string candidates = string.Empty;
            foreach (string value in Choices.Split(values))
            {
                candidates = Choices.Add(candidates, option + value);
            }

            return candidates;
        }

        private string Expand(string placeholder, string previous, string start)
        {
            if (placeholder == "VALUE")
            {
                Key key = SettingTable.Find(previous, _pacer);
                return key == Key.Count ? string.Empty : SettingTable.Row(key).Words?.ToLower() ?? string.Empty;
            }

            return placeholder switch
            {
                "LEVEL" => "on|off",
                "EFFECT" => _effects.Names,
                "COMMAND" => start.IndexOf('.') > 0 ? SettingTable.NamesWith("|" + start, _pacer) : _commands.Names,
                "KEY" => SettingTable.NamesWith("|" + start, _pacer),
                _ => _listNames(placeholder),
            };
        }
    }
}
