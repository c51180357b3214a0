using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Every command. Dispatch, help, usage messages and completion all come from its rows.</summary>
    public sealed class CommandTable : IUsage
    {
        public readonly Table Rows;

        private readonly Table _effects;

        public CommandTable(RowMaker make, Table effects)
        {
            Rows = new Table(make);
            _effects = effects;
        }

        public string Usage => "; help lists the commands";

        /// <summary>Takes a line's first word, and returns its command or fails the request.</summary>
        public Command? Read(Request request)
        {
            request.Topic = this;
            if (!request.Next())
            {
                request.Missing("a command");
                return null;
            }

            Command? command = (Command?)Rows.Find(request.Text, request.Start, request.End) ?? Guess(request);
            request.Topic = command;
            return command;
        }

        private Command? Guess(Request request)
        {
            string name = request.Present();
            if (name == "?")
            {
                return (Command?)Rows.Find("help");
            }

            string? advice = _effects.Find(name) != null ? "play TARGET " + name : Guesses.Find(name);
            request.Fail(request.Shown + " is not a command" + (advice == null ? Choices.Suggest(Rows.Names, name, request.Pacer) : "; use " + advice) + Usage);
            return null;
        }
    }
}
