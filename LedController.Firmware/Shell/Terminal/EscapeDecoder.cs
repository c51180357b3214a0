namespace LedController.Shell
{
    /// <summary>Turns ECMA-48 escape sequences into keys and swallows the ones that are none.</summary>
    internal sealed class EscapeDecoder
    {
        // Esc pressed alone must not eat the next letter for ever.
        private const int GiveUpUs = 2_000_000;

        private State _state;
        private int _number;
        private bool _numberIsDone;
        private long _lastUs;

        private enum State
        {
            Text,
            Escape,
            Control,
            Intermediate,
            OneMore,
            ControlString,
        }

        public bool IsInSequence => _state != State.Text;

        public int Feed(int value, long nowUs)
        {
            State state = nowUs - _lastUs > GiveUpUs ? State.Text : _state;
            _state = State.Text;
            if (value == Keys.Escape)
            {
                _lastUs = nowUs;
                _state = State.Escape;
                return Keys.None;
            }

            // A line end always ends the line, so that every line gets its reply.
            if (state == State.Text || (value < ' ' && value != 0x07))
            {
                return value;
            }

            _lastUs = nowUs;
            switch (state)
            {
                case State.Escape:
                    _number = 0;
                    _numberIsDone = false;
                    _state = value is '[' or 'O' ? State.Control
                        : value is ']' or 'P' or 'X' or '^' or '_' ? State.ControlString
                        : value == 'N' ? State.OneMore
                        : value < '0' ? State.Intermediate
                        : State.Text;
                    break;
                case State.Control:
                    return ReadControl(value);
                case State.Intermediate:
                    _state = value < '0' ? State.Intermediate : State.Text;
                    break;
                case State.ControlString:
                    _state = value == 0x07 ? State.Text : State.ControlString;
                    break;
                default:
                    break;
            }

            return Keys.None;
        }

        private int ReadControl(int value)
        {
            if (value < '@')
            {
                _numberIsDone |= value < '0' || value > '9' || _number > 999;
                _number = _numberIsDone ? _number : (_number * 10) + (value - '0');
                _state = State.Control;
                return Keys.None;
            }

            // The Linux console sends F1 to F5 as ESC [ [ and a letter.
            _state = value == '[' ? State.OneMore : State.Text;
            return value switch
            {
                >= 'A' and <= 'D' => Keys.Up + (value - 'A'),
                'H' => Keys.Home,
                'F' => Keys.End,
                '~' when _number is 1 or 7 => Keys.Home,
                '~' when _number is 4 or 8 => Keys.End,
                '~' when _number == 3 => Keys.Delete,
                _ => Keys.None,
            };
        }
    }
}
