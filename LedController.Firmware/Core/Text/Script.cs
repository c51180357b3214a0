namespace LedController.Core
{
    /// <summary>Reads a board file or a stored record line by line, with the console's own decoder and grammar.</summary>
    public sealed class Script
    {
        private readonly byte[] _text;
        private readonly IPacer _pacer;
        private int _position;

        public Script(byte[] text, IPacer pacer)
        {
            _text = text;
            _pacer = pacer;
        }

        /// <summary>Gets the number of the line that <see cref="Next"/> returned, from 1.</summary>
        public int LineNumber { get; private set; }

        /// <summary>Returns the next line that holds anything, or null at the end.</summary>
        public Request? Next()
        {
            byte[] text = _text;
            while (_position < text.Length)
            {
                int start = _position;
                int end = start;
                bool plain = true;
                for (; end < text.Length; end++)
                {
                    int c = text[end];
                    if (c < ' ' || c > '~')
                    {
                        if (c == '\n' || c == '\r')
                        {
                            break;
                        }

                        plain = false;
                    }

                    if ((end & 127) == 0)
                    {
                        _pacer.KeepUp();
                    }
                }

                _position = end + 1;
                if (_position < text.Length && text[end] == '\r' && text[_position] == '\n')
                {
                    _position++;
                }

                LineNumber++;
                Request request = plain ? Words.Split(text, start, end, _pacer) : Decode(start, end);
                if (!request.Ok || !request.IsEmpty)
                {
                    return request;
                }
            }

            return null;
        }

        private Request Decode(int start, int end)
        {
            CharacterDecoder decoder = new();
            byte[] line = new byte[end - start];
            int length = 0;
            for (int i = start; i <= end; i++)
            {
                int value = i < end ? _text[i] : 0;
                if (decoder.IsCutShortBy(value))
                {
                    line[length++] = CharacterDecoder.Foreign;
                }

                int c = decoder.Feed(value, length == 0);
                if (c != CharacterDecoder.Nothing)
                {
                    line[length++] = (byte)c;
                }
            }

            return Words.Split(line, 0, length, _pacer);
        }
    }
}
