using System.Collections;

namespace LedController.Core
{
    /// <summary>
    /// One line's words, read from left to right. The first error sticks and later reads return harmless values,
    /// so a command reads everything, asks <see cref="End"/> and only then acts. Nothing throws: on nanoCLR even a
    /// caught exception prints a trace on the debugger's port.
    /// </summary>
    public sealed class Request
    {
        private const int LongestShownWord = 24;

        private readonly ArrayList _words;
        private string _keys = string.Empty;

        internal Request(ArrayList words, IPacer pacer, string? error)
        {
            _words = words;
            Pacer = pacer;
            Error = error;
        }

        public IPacer Pacer { get; }

        public string? Error { get; private set; }

        public bool Ok => Error == null;

        /// <summary>Gets or sets what an error about a missing or extra word ends with.</summary>
        public string Usage { get; set; } = string.Empty;

        /// <summary>Gets the notes to print if the command succeeds.</summary>
        public ArrayList Notes { get; } = new();

        /// <summary>Gets or sets a value indicating whether it failed only for having no LED left to act on, which a scene can pass over.</summary>
        public bool IsMoot { get; set; }

        public bool IsEmpty => _words.Count == 0;

        /// <summary>Gets a value indicating whether a word is left that is not of the form key=value.</summary>
        public bool HasWord => Ok && FindWord() >= 0;

        /// <summary>Makes a request with no words, to collect the errors of work that no line asked for.</summary>
        public static Request Empty(IPacer pacer) => new(new ArrayList(), pacer, null);

        /// <summary>Quotes a word for a message, cut short if it is long.</summary>
        public static string Show(string word) =>
            "'" + (word.Length > LongestShownWord ? word.Substring(0, LongestShownWord) + "..." : word) + "'";

        /// <summary>Records the error unless there is one already, and returns false.</summary>
        public bool Fail(string? error)
        {
            Error ??= error;
            return false;
        }

        public void Note(string note)
        {
            if (!Notes.Contains(note))
            {
                Notes.Add(note);
            }
        }

        /// <summary>Takes the next word, which the usage calls <paramref name="name"/>.</summary>
        public string Word(string name)
        {
            int index = Ok ? FindWord() : -1;
            if (index < 0)
            {
                Fail(Ok && !IsEmpty ? Show(At(0)) + " is not " + name + Usage : name + " is missing" + Usage);
                return "?";
            }

            return Take(index);
        }

        /// <summary>Takes the next word if it is this one.</summary>
        public bool TakeIf(string word) => !IsEmpty && At(0) == word && Take(0) == word;

        /// <summary>Takes the value of <c>key=value</c>, or returns <paramref name="otherwise"/>.</summary>
        public string Option(string key, string otherwise)
        {
            _keys = Choices.Add(_keys, key);
            string prefix = key + "=";
            for (int i = 0; i < _words.Count; i++)
            {
                if (At(i).IndexOf(prefix) == 0)
                {
                    string value = Take(i).Substring(prefix.Length);
                    if (value.Length == 0)
                    {
                        Fail(prefix + " needs a value" + Usage);
                    }

                    return value;
                }
            }

            return otherwise;
        }

        /// <summary>Returns the words that are left, as they would be typed.</summary>
        public string Rest()
        {
            string text = string.Empty;
            for (int i = 0; i < _words.Count; i++)
            {
                text += (i == 0 ? string.Empty : " ") + Words.Quote(At(i));
                Pacer.KeepUp();
            }

            return text;
        }

        /// <summary>Takes all the words that are left.</summary>
        public string TakeRest()
        {
            string text = Rest();
            _words.Clear();
            return text;
        }

        /// <summary>Returns the place of a word in a list of choices, or fails and returns 0.</summary>
        public int Choice(string word, string choices)
        {
            int index = Choices.IndexOf(choices, word);
            if (index < 0)
            {
                Unknown(word, "allowed here", choices);
            }

            return index < 0 ? 0 : index;
        }

        /// <summary>Fails with the bad word, the near miss and the words that are allowed.</summary>
        public bool Unknown(string word, string what, string choices) =>
            Ok && Fail(Show(word) + " is not " + what + Choices.Suggest(choices, word, Pacer)
                + (choices.Length == 0 ? "; there is none yet" : "; use " + Choices.Spell(choices)));

        /// <summary>Refuses any word that is left, and returns whether the request is sound.</summary>
        public bool End()
        {
            if (!Ok || IsEmpty)
            {
                return Ok;
            }

            string word = At(0);
            if (!IsOption(word) || _keys.Length == 0)
            {
                return Fail(Show(word) + " is one word too many" + Usage);
            }

            string key = word.Substring(0, word.IndexOf('='));
            return Choices.Contains(_keys, key) ? Fail(key + "= is given twice; give it once") : Unknown(key, "an option here", _keys);
        }

        private static bool IsOption(string word) => word[0] != '"' && word.IndexOf('=') > 0;

        private string At(int index) => (string)_words[index]!;

        private string Take(int index)
        {
            string word = At(index);
            _words.RemoveAt(index);
            return word;
        }

        private int FindWord()
        {
            for (int i = 0; i < _words.Count; i++)
            {
                if (!IsOption(At(i)))
                {
                    return i;
                }
            }

            return -1;
        }
    }
}
