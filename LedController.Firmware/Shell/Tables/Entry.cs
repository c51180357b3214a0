using LedController.Grammar;

namespace LedController.Shell
{
    /// <summary>Something that is asked for by its first word: a command or an effect.</summary>
    public abstract class Entry : IUsage
    {
        /// <summary>Gets the ways to write it, separated by semicolons. Lower case stands for itself, and capitals for a value.</summary>
        public abstract string Forms { get; }

        /// <summary>Gets what it does, in a few words.</summary>
        public abstract string Summary { get; }

        /// <summary>Gets a line that uses it.</summary>
        public abstract string Example { get; }

        /// <summary>Gets lines, separated by |, that explain the words in its forms, or null.</summary>
        public virtual string? Details => null;

        public virtual string Usage => "; usage: " + Forms;

        public string Name
        {
            get
            {
                string forms = Forms;
                int end = forms.IndexOfAny(new[] { ' ', ';' });
                return end < 0 ? forms : new string(forms.ToCharArray(0, end));
            }
        }
    }
}
