using LedController.Core;

namespace LedController.Shell
{
    /// <summary>Shares the port between typed lines and a stream, and gives each line its one closing reply.</summary>
    internal sealed class Terminal : IAnnouncer
    {
        // Bytes closer together than this were not typed by hand.
        private const int BurstUs = 30_000;

        // After lost input, the pause that shows that the sender has finished.
        private const int RecoveryUs = 500_000;
        private const int LongestTurnUs = 20_000;

        private readonly Context _context;
        private readonly SerialReader _reader;
        private readonly LineBuffer _line;
        private readonly LineEditor _editor;
        private bool _isRecovering;
        private bool _isPrompting;
        private int _previous = Keys.LineFeed;

        public Terminal(Context context, ISerialLink link)
        {
            _context = context;
            _reader = new SerialReader(link);
            _line = new LineBuffer(context.Writer);
            _editor = new LineEditor(_line, context.Writer, new Completer(context));
        }

        public bool Echo
        {
            get => _line.Echo;
            set => _line.Echo = value;
        }

        public int Overflows { get; set; }

        /// <summary>Gets a value indicating whether <see cref="Poll"/> has something to do even if no byte comes.</summary>
        public bool IsBusy => !_reader.IsEmpty || _reader.HasOverflowed || _isRecovering || _editor.HasTab || _context.Stream.IsActive;

        public void Prompt()
        {
            _isPrompting = true;
            _line.ShowPrompt();
        }

        public void Announce(string message)
        {
            if (_isPrompting)
            {
                _line.LeaveLine();
            }

            _context.Writer.WriteLine("! " + message);
            if (_isPrompting)
            {
                _line.ShowPrompt();
            }
        }

        /// <summary>Returns whether Ctrl-C has arrived, for a command that takes long.</summary>
        public bool IsInterrupted()
        {
            _reader.Fill(_context.Clock.NowMicroseconds);
            return _reader.Holds(Keys.Interrupt);
        }

        public void Poll(long nowUs)
        {
            for (long endUs = nowUs + LongestTurnUs; nowUs < endUs && !_context.IsRestarting && Step(nowUs);)
            {
                _context.Scheduler.KeepUp();
                nowUs = _context.Clock.NowMicroseconds;
            }
        }

        // Returns whether there may be more to do at once.
        private bool Step(long nowUs)
        {
            StreamInput stream = _context.Stream;
            if (_isRecovering)
            {
                _reader.Discard(nowUs);
                _isRecovering = nowUs - _reader.LastInputUs < RecoveryUs;
                return false;
            }

            _reader.Fill(nowUs);
            long quietUs = nowUs - _reader.LastInputUs;
            if (stream.IsActive ? _reader.HasOverflowed : _reader.IsAtLoss)
            {
                LoseInput(nowUs);
                return false;
            }

            if (_reader.IsEmpty)
            {
                if (_editor.HasTab && quietUs >= BurstUs)
                {
                    _editor.ResolveTab(true);
                }

                stream.Wait(quietUs);
                return false;
            }

            if (stream.IsActive || (stream.IsEnabled && stream.Recognises(_reader, _previous, quietUs >= BurstUs)))
            {
                _editor.Discard();
                _previous = Keys.LineFeed;
                stream.Feed(_reader.Buffer, _reader.Start, _reader.End);
                _reader.Start = _reader.End;
                return true;
            }

            // A stream joined in mid-frame can look like text, so no byte counts as typed until the rest of its burst is seen.
            if (stream.IsEnabled && quietUs < BurstUs && !_reader.IsFull)
            {
                return false;
            }

            Type(nowUs);
            return true;
        }

        private void Type(long nowUs)
        {
            byte[] buffer = _reader.Buffer;
            int end = _reader.End < _reader.Start + 16 ? _reader.End : _reader.Start + 16;
            for (int i = _reader.Start; i < end; i++)
            {
                _previous = buffer[i];
                if (_editor.Feed(_previous, nowUs))
                {
                    _reader.Start = i + 1;
                    RunLine();
                    return;
                }
            }

            _reader.Start = end;
        }

        private void RunLine()
        {
            _isPrompting = false;
            _line.LeaveLine();
            Request request = _line.Split(_context.Heap, _context.Scheduler);
            _editor.NextLine();
            _context.Commands.Execute(_context, request);
            _context.Writer.HoldForFrame();
            for (int i = 0; request.Ok && i < request.Notes.Count; i++)
            {
                _context.Writer.WriteLine("note: " + (string)request.Notes[i]!);
            }

            Close(request.Error);
        }

        private void Close(string? error)
        {
            _context.Writer.WriteLine(error == null ? "ok" : "error: " + error);
            if (!_context.IsRestarting)
            {
                Prompt();
            }
        }

        private void LoseInput(long nowUs)
        {
            Overflows++;
            _reader.Discard(nowUs);
            if (_context.Stream.IsActive)
            {
                _context.Stream.LoseInput();
                return;
            }

            _isRecovering = true;
            _line.LeaveLine();
            _editor.Discard();
            Close("the input buffer overflowed, so this line and all that follows it until a pause of 0.5s is dropped; keep under "
                + _context.Outputs.Devices.Link.Capacity + " bytes ahead of the replies");
        }
    }
}
