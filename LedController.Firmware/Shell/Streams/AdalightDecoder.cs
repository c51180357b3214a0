using System;

namespace LedController.Shell
{
    /// <summary>
    /// Adalight: <c>41 64 61 hi lo check</c>, then three bytes for each of (hi, lo) + 1 pixels. It has no end mark, so a frame that is
    /// too short shows only by ending on the next one's header. Some senders give the count itself, and so are always one pixel short.
    /// </summary>
    internal sealed class AdalightDecoder : SizedDecoder
    {
        /// <summary>"Ada", the first letter in the highest byte.</summary>
        public const int Magic = 0x416461;
        public const int CheckMask = 0x55;
        public const int HeaderBytes = 6;

        private const int PixelBytes = 3;

        private readonly object _firstLetter = (byte)'A';
        private bool _isInPayload;
        private bool _givesCountItself;

        // Whether the last payload ended as a header starts, and waits for what follows to show which it was.
        private bool _isInDoubt;

        // The last six bytes, and how many have come since the last payload and since the last A.
        private long _recent;
        private int _sincePayload;
        private int _sinceLetter;

        // The last four bytes of the last header, the first in the lowest byte.
        private int _usualMark;

        public AdalightDecoder(int first, int length)
            : base(first, length)
        {
        }

        public override bool IsInFrame => _isInPayload || _isInDoubt;

        public override void Feed(byte[] bytes, int start, int end, int following)
        {
            while (start < end)
            {
                if (_isInPayload)
                {
                    start = TakePayload(bytes, start, end);
                }
                else if (_sincePayload == 0 && end - start >= HeaderBytes && bytes[start] == 'A' && bytes[start + 1] == 'd'
                    && _usualMark != 0 && BitConverter.ToInt32(bytes, start + 2) == _usualMark)
                {
                    Believe();
                    BeginPayload();
                    start += PassOverStale(bytes, start + 2, end - start, Size + HeaderBytes) + HeaderBytes;
                }
                else if (IsLost && _sinceLetter >= HeaderBytes && bytes[start] != 'A')
                {
                    _recent = 0;
                    int letter = Find(bytes, _firstLetter, start, end);
                    _sincePayload = (_sincePayload + letter - start) & 0x3FFFFFFF;
                    start = letter;
                }
                else
                {
                    TakeHeader(bytes[start++]);
                }
            }
        }

        public override void Wait(long quietUs)
        {
            if (quietUs < PauseUs)
            {
                return;
            }

            Believe();
            if (_isInPayload && !_givesCountItself && Position > 0 && Position == Size - PixelBytes)
            {
                _givesCountItself = true;
                _isInPayload = false;
                Complete();
            }
            else if (_isInPayload && quietUs >= StalledUs)
            {
                Abandon();
            }
        }

        public override void Abandon()
        {
            Lose();
            _isInPayload = _isInDoubt = false;
            _recent = 0;
        }

        public override void Reset()
        {
            _isInPayload = _isInDoubt = _givesCountItself = IsLost = false;
            _recent = _sincePayload = _usualMark = 0;
        }

        private void TakeHeader(int value)
        {
            _recent = ((_recent & 0xFF_FFFF_FFFFL) << 8) + value;
            _sincePayload = (_sincePayload + 1) & 0x3FFFFFFF;
            _sinceLetter = value == 'A' ? 0 : _sinceLetter + 1;
            int high = (int)(_recent >> 16) & 0xFF;
            int low = (int)(_recent >> 8) & 0xFF;
            if ((int)(_recent >> 24) == Magic && (high ^ low ^ CheckMask) == value)
            {
                JudgeLastFrame();
                _usualMark = 'a' | (high << 8) | (low << 16) | (value << 24);
                BeginPayload();
            }
            else if (_sincePayload >= HeaderBytes)
            {
                Believe();
                Lose();
            }
        }

        // Where the header has turned up tells how long the frame before it really was.
        private void JudgeLastFrame()
        {
            int surplus = _sincePayload - HeaderBytes;
            if (surplus == PixelBytes)
            {
                _givesCountItself = false;
            }
            else if (_isInDoubt && surplus == -PixelBytes && !_givesCountItself)
            {
                _givesCountItself = true;
                Position -= PixelBytes;
            }
            else if (_isInDoubt && surplus < 0)
            {
                _isInDoubt = false;
                Dropped++;
            }

            Believe();
        }

        private void Believe()
        {
            if (_isInDoubt)
            {
                _isInDoubt = false;
                Complete();
            }
        }

        private void BeginPayload()
        {
            int count = (_usualMark & 0xFF00) | ((_usualMark >> 16) & 0xFF);
            Size = PixelBytes * (_givesCountItself && count > 0 ? count : count + 1);
            _recent = Position = _sincePayload = _sinceLetter = 0;
            _isInPayload = true;
            IsLost = false;
        }

        private int TakePayload(byte[] bytes, int start, int end)
        {
            if (end - start > Size - Position)
            {
                end = start + Size - Position;
            }

            Store(bytes, start, end - start);
            int tail = (int)_recent;
            for (int i = end - start > PixelBytes ? end - PixelBytes : start; i < end; i++)
            {
                tail = ((tail & 0xFFFF) << 8) | bytes[i];
            }

            _recent = tail;
            if (Position == Size)
            {
                _isInPayload = false;
                _isInDoubt = tail == Magic || (tail & 0xFFFF) == Magic >> 8 || (tail & 0xFF) == 'A';
                if (!_isInDoubt)
                {
                    Complete();
                }
            }

            return end;
        }
    }
}
