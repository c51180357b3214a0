using LedController.Core;

namespace LedController.Shell
{
    /// <summary>Reads the rest of a request and, only if all of it is sound, acts or adds cues to the show.</summary>
    internal delegate void Handler(Context context, Request request);

    /// <summary>One row of the command table.</summary>
    internal sealed class Command
    {
        public Command(string forms, string summary, Handler handler, bool isSceneLine = false)
        {
            Name = forms.Substring(0, (forms + " ").IndexOfAny(new[] { ' ', ';' }));
            Forms = forms;
            Summary = summary;
            Handler = handler;
            IsSceneLine = isSceneLine;
        }

        public string Name { get; }

        /// <summary>Gets the ways to write it, separated by semicolons. Lower case stands for itself, capitals for a value.</summary>
        public string Forms { get; }

        public string Summary { get; }

        public Handler Handler { get; }

        /// <summary>Gets a value indicating whether all it does is add cues, so that a scene may hold it.</summary>
        public bool IsSceneLine { get; }
    }
}
