using LedController.Engine;

namespace LedController.Shell
{
    /// <summary>Shares the UART between typed lines and a stream.</summary>
    public sealed class Port
    {
        // Bytes closer together than this were not typed by hand.
        private const int BurstUs = 30_000;

        // After lost input, the pause that shows that the sender has finished.
        private const int RecoveryUs = 500_000;
        private const int LongestTurnUs = 20_000;

        private readonly SerialReader _reader;
        private readonly Terminal _terminal;
        private readonly LineEditor _editor;
        private readonly StreamInput _stream;
        private readonly Scheduler _scheduler;
        private readonly ITickClock _clock;
        private bool _isRecovering;
        private int _previous = Keys.LineFeed;

        public Port(SerialReader reader, Terminal terminal, LineEditor editor, StreamInput stream, Scheduler scheduler, ITickClock clock)
        {
            _reader = reader;
            _terminal = terminal;
            _editor = editor;
            _stream = stream;
            _scheduler = scheduler;
            _clock = clock;
        }

        /// <summary>Handles input for a while, and returns whether there is something to do even if no more comes.</summary>
        public bool Poll(long nowUs)
        {
            for (long endUs = nowUs + LongestTurnUs; Step(nowUs) && nowUs < endUs && !_terminal.IsClosing; nowUs = _clock.NowMicroseconds)
            {
                _scheduler.KeepUp();
            }

            return _reader.Start != _reader.End || _reader.HasOverflowed || _isRecovering || _editor.HasTab || _stream.IsActive;
        }

        // Returns whether there may be more to do at once.
        private bool Step(long nowUs)
        {
            SerialReader reader = _reader;
            StreamInput stream = _stream;
            if (_isRecovering)
            {
                reader.Discard(nowUs);
                _isRecovering = nowUs - reader.LastInputUs < RecoveryUs;
                return false;
            }

            bool hasMore = reader.Fill(nowUs);
            long quietUs = nowUs - reader.LastInputUs;
            if (reader.HasOverflowed && (stream.IsActive || reader.IsAtLoss))
            {
                LoseInput(nowUs);
                return false;
            }

            if (reader.Start == reader.End)
            {
                if (_editor.HasTab && quietUs >= BurstUs)
                {
                    _editor.ResolveTab(true);
                }

                if (stream.IsActive)
                {
                    stream.Wait(quietUs);
                }

                return false;
            }

            if (stream.IsActive || (stream.IsEnabled && stream.Recognises(reader, _previous, quietUs >= BurstUs)))
            {
                _editor.Discard();
                _previous = Keys.LineFeed;
                stream.Feed(reader.Buffer, reader.Start, reader.End);
                reader.Start = reader.End;
                return true;
            }

            // A stream joined in mid-frame can look like text, so no byte counts as typed until the rest of its burst is seen.
            if (stream.IsEnabled && quietUs < BurstUs && !reader.IsFull)
            {
                return false;
            }

            _previous = _terminal.Type(reader, nowUs);
            return hasMore || reader.Start != reader.End;
        }

        private void LoseInput(long nowUs)
        {
            _reader.Overflows++;
            _reader.Discard(nowUs);
            if (_stream.IsActive)
            {
                _stream.LoseInput();
                return;
            }

            _isRecovering = true;
            _terminal.Abandon("the input buffer overflowed, so this line and all that follows it until a pause of 0.5s is dropped; keep under "
                + _reader.Capacity + " bytes ahead of the replies");
        }
    }
}
