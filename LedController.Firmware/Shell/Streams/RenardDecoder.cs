using System;

namespace LedController.Shell
{
    /// <summary>
    /// Renard: <c>7E</c>, <c>80</c> + bank, then levels, eight to a bank. It has no length or end mark, so a frame ends when
    /// its first bank comes again or the sender pauses, and damage shows only as a length or bank that does not fit.
    /// </summary>
    internal sealed class RenardDecoder : StreamDecoder
    {
        public const int Pad = 0x7D;
        public const int Sync = 0x7E;

        private const int Escape = 0x7F;
        private const int PauseUs = 30_000;

        // Channels that a frame leaves out keep their levels, so a dropped frame has to be undone.
        private readonly byte[] _shown;
        private State _state;
        private bool _isOpen;
        private bool _isDamaged;
        private int _first;
        private int _position;
        private int _usualEnd;
        private int _lastEnd;

        public RenardDecoder(StreamFrame frame)
            : base(frame)
        {
            _shown = new byte[frame.Levels.Length];
        }

        private enum State
        {
            Hunting,
            Address,
            Data,
            Escaped,
        }

        public override void Feed(byte[] bytes, int start, int end)
        {
            byte[] levels = Frame.Levels;
            while (start < end)
            {
                if (_state == State.Data)
                {
                    int run = start;
                    while (run < end && (uint)(bytes[run] - Pad) > Escape - Pad)
                    {
                        run++;
                    }

                    int room = levels.Length - _position;
                    if (room > 0)
                    {
                        Array.Copy(bytes, start, levels, _position, run - start < room ? run - start : room);
                    }

                    // The mask keeps an endless frame from overflowing.
                    _position = (_position + run - start) & 0x3FFFFFFF;
                    start = run;
                }

                if (start < end)
                {
                    TakeFraming(bytes[start++]);
                }
            }
        }

        public override void Wait(long quietUs)
        {
            if (_isOpen && (quietUs >= PauseUs || (_state == State.Data && _position == _usualEnd)))
            {
                _isDamaged |= _state == State.Escaped;
                Close();
                _state = _state == State.Address ? State.Address : State.Hunting;
            }
        }

        public override void Abandon()
        {
            _isDamaged = true;
            _state = State.Hunting;
        }

        public override void Reset()
        {
            _state = State.Hunting;
            _isOpen = false;
            _usualEnd = _lastEnd = 0;
            Array.Clear(_shown, 0, _shown.Length);
            Array.Clear(Frame.Levels, 0, _shown.Length);
        }

        private void TakeFraming(int value)
        {
            if (value == Pad)
            {
                return;
            }

            if (value == Sync)
            {
                _isDamaged |= _state == State.Escaped;
                _state = State.Address;
            }
            else if (_state == State.Address && value >= 0x80)
            {
                TakeBank((value - 0x80) * 8);
            }
            else if (_state == State.Data)
            {
                _state = State.Escaped;
            }
            else if (_state == State.Escaped && value >= 0x2F && value <= 0x31)
            {
                if (_position < Frame.Levels.Length)
                {
                    Frame.Levels[_position] = (byte)(value - 0x2F + Pad);
                }

                _position++;
                _state = State.Data;
            }
            else
            {
                // Stray bytes are what is left of a frame whose start was lost.
                _first = _isOpen ? _first : 0;
                _isOpen = true;
                Abandon();
            }
        }

        private void TakeBank(int position)
        {
            if (_isOpen && position <= _first)
            {
                Close();
            }

            if (!_isOpen)
            {
                _isOpen = true;
                _isDamaged = false;
                _first = _position = position;
            }

            _isDamaged |= position != _position;
            _position = position;
            _state = State.Data;
        }

        private void Close()
        {
            int end = _position;
            bool isWhole = _usualEnd == 0 || end == _usualEnd || end == _lastEnd || end == _shown.Length || ((end & 7) == 0 && end != _usualEnd - 1);
            _isOpen = false;
            _lastEnd = _isDamaged ? 0 : end;
            if (_isDamaged || !isWhole || end == _first)
            {
                Frame.Dropped++;
                Array.Copy(_shown, 0, Frame.Levels, 0, _shown.Length);
                return;
            }

            _usualEnd = end;
            Array.Copy(Frame.Levels, 0, _shown, 0, _shown.Length);
            Frame.Show();
        }
    }
}
