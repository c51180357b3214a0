using System.Collections;
using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>
    /// How one piece of work is going: its first error, which sticks, and its notes. Nothing throws on bad input, because on nanoCLR
    /// even a caught exception prints a trace on the debugger's port.
    /// </summary>
    public class Outcome
    {
        /// <summary>Lets the frames go on during the work.</summary>
        public readonly IPacer Pacer;

        /// <summary>Whether there is no error. Only <see cref="Fail"/> changes it.</summary>
        public bool Ok = true;

        /// <summary>The notes to give if the work succeeds, or null if there are none.</summary>
        public ArrayList? Notes;

        public Outcome(IPacer pacer)
        {
            Pacer = pacer;
        }

        public string? Error { get; private set; }

        /// <summary>Records an error, unless it is null or there is one already, and returns false.</summary>
        public bool Fail(string? error)
        {
            if (Ok && error != null)
            {
                Ok = false;
                Error = error;
            }

            return false;
        }

        /// <summary>Adds to the end of the error, of which there must be one.</summary>
        public void Advise(string advice) => Error += advice;

        /// <summary>Fails with the bad word, the near miss and the words that are allowed.</summary>
        public bool Unknown(string word, string what, string choices)
        {
            if (!Ok)
            {
                return false;
            }

            string advice = choices.Length == 0 ? "; there is none yet" : "; use " + Choices.Spell(choices);
            return Fail(Format.Quote(word) + " is not " + what + Choices.Suggest(choices, word, Pacer) + advice);
        }

        public void Note(string note)
        {
            if (Notes == null || !Notes.Contains(note))
            {
                (Notes ??= new ArrayList()).Add(note);
            }
        }
    }
}
