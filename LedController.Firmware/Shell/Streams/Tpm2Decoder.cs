using System;

namespace LedController.Shell
{
    /// <summary>TPM2: <c>C9 DA sizeHi sizeLo payload 36</c>. Commands and responses are consumed and ignored.</summary>
    internal sealed class Tpm2Decoder : StreamDecoder
    {
        public const int StartByte = 0xC9;
        public const int DataType = 0xDA;
        public const int EndByte = 0x36;

        private const int StalledUs = 250_000;

        private State _state;
        private bool _isData;
        private bool _isLost;
        private int _size;
        private int _received;
        private int _usualSize;

        // The last five bytes of a payload of unusual size.
        private long _recent;

        public Tpm2Decoder(StreamFrame frame)
            : base(frame)
        {
            _usualSize = frame.Levels.Length;
        }

        private enum State
        {
            Start,
            Type,
            SizeHigh,
            SizeLow,
            Payload,
            End,
        }

        public override void Feed(byte[] bytes, int start, int end)
        {
            while (start < end)
            {
                if (_state == State.Payload)
                {
                    start = TakePayload(bytes, start, end);
                }
                else
                {
                    TakeFraming(bytes[start++]);
                }
            }
        }

        public override void Wait(long quietUs)
        {
            if (quietUs >= StalledUs && _state != State.Start)
            {
                Abandon();
            }
        }

        public override void Abandon()
        {
            Frame.Dropped += _isLost ? 0 : 1;
            _isLost = true;
            _state = State.Start;
        }

        public override void Reset()
        {
            _state = State.Start;
            _isLost = false;
            _usualSize = Frame.Levels.Length;
        }

        private void TakeFraming(int value)
        {
            if (_state == State.Type && (value == DataType || value == 0xC0 || value == 0xAA))
            {
                _isData = value == DataType;
                _isLost = false;
                _state = State.SizeHigh;
            }
            else if (_state == State.SizeHigh)
            {
                _size = value << 8;
                _state = State.SizeLow;
            }
            else if (_state == State.SizeLow)
            {
                _size |= value;
                _received = 0;
                _recent = 0;
                _state = _size == 0 ? State.End : State.Payload;
            }
            else if (_state == State.End && value == EndByte)
            {
                _state = State.Start;
                Complete();
            }
            else
            {
                if (_state != State.Start || value != StartByte)
                {
                    Abandon();
                }

                // A frame that lost a byte ends on the next one's start.
                _state = value == StartByte ? State.Type : State.Start;
            }
        }

        private int TakePayload(byte[] bytes, int start, int end)
        {
            int count = end - start < _size - _received ? end - start : _size - _received;
            if (_size != _usualSize)
            {
                // A lost size byte would swallow up to 64 KB. The end of one usual frame and the header of the next gives it away.
                long joint = ((long)((EndByte << 16) | (StartByte << 8) | DataType) << 16) + _usualSize;
                for (int i = start; i < start + count; i++)
                {
                    _recent = ((_recent & 0xFFFFFFFFL) << 8) + bytes[i];
                    if (_recent == joint)
                    {
                        Frame.Dropped++;
                        _isData = true;
                        _size = _usualSize;
                        _received = 0;
                        return i + 1;
                    }
                }
            }

            int room = Frame.Levels.Length - _received;
            if (room > 0)
            {
                Array.Copy(bytes, start, Frame.Levels, _received, count < room ? count : room);
            }

            _received += count;
            _state = _received == _size ? State.End : State.Payload;
            return start + count;
        }

        private void Complete()
        {
            if (_isData && _size > 0)
            {
                if (_size < Frame.Levels.Length)
                {
                    Array.Clear(Frame.Levels, _size, Frame.Levels.Length - _size);
                }

                _usualSize = _size;
                Frame.Show();
            }
        }
    }
}
