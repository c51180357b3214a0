using LedController.Engine;
using LedController.Grammar;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Runs typed lines, and gives each its one closing reply.</summary>
    public sealed class Terminal
    {
        /// <summary>Whether the board restarts once the present reply is out.</summary>
        public bool IsClosing;

        // Booked for each line: what a command may leave behind without claiming it.
        private const int SmallChangeBytes = 768;

        private readonly SerialWriter _writer;
        private readonly LineBuffer _line;
        private readonly LineEditor _editor;
        private readonly Announcer _announcer;
        private readonly CommandTable _commands;
        private readonly Show _show;
        private readonly HeapGuard _heap;
        private readonly IPacer _pacer;
        private readonly byte[] _ok = Utf8.Encode("ok\r\n");

        public Terminal(SerialWriter writer, LineBuffer line, LineEditor editor, Announcer announcer, CommandTable commands, Show show, HeapGuard heap, IPacer pacer)
        {
            _writer = writer;
            _line = line;
            _editor = editor;
            _announcer = announcer;
            _commands = commands;
            _show = show;
            _heap = heap;
            _pacer = pacer;
        }

        public void Prompt()
        {
            _announcer.IsPrompting = true;
            if (_line.Echo)
            {
                _line.ShowPrompt();
            }
        }

        /// <summary>Takes some of the reader's bytes, and returns whether they ended a line, for <see cref="RunLine"/>.</summary>
        public bool Type(SerialReader reader)
        {
            // Editing costs far more a byte than plain text does, so it gives way to the frames often.
            byte[] bytes = reader.Buffer;
            int next = reader.Start;
            bool isLineEnd = false;
            for (int edits = 0; next < reader.End && edits < 16 && !isLineEnd; edits++)
            {
                next = _editor.FeedPlain(bytes, next, reader.End);
                isLineEnd = next < reader.End && _editor.Feed(bytes[next++]);
            }

            reader.Start = next;
            return isLineEnd;
        }

        /// <summary>Drops the line being typed, and closes it with an error.</summary>
        public void Abandon(string error)
        {
            _line.LeaveLine();
            _editor.Discard();
            _writer.WriteLine("error: " + error);
            Prompt();
        }

        /// <summary>Runs the line that has been typed, applies its cues together or not at all, and closes it.</summary>
        public void RunLine()
        {
            _announcer.IsPrompting = false;
            if (_line.Echo)
            {
                _writer.EndLine();
            }

            Request request = _line.Split(_heap, _pacer);
            _editor.NextLine();
            if (request.Ok && !request.IsEmpty)
            {
                _heap.Expect(SmallChangeBytes);
                _commands.Read(request)?.Run(request);
                _show.Commit(request);
            }

            _writer.HoldForFrame();
            if (!request.Ok)
            {
                _writer.WriteLine("error: " + request.Error);
            }
            else
            {
                for (int i = 0; request.Notes != null && i < request.Notes.Count; i++)
                {
                    _writer.Write("note: " + (string)request.Notes[i]!);
                    _writer.EndLine();
                }

                _writer.Write(_ok, 0, _ok.Length);
            }

            if (!IsClosing)
            {
                Prompt();
            }
        }
    }
}
