using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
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
            int length = text.Length;
            while (_position < length)
            {
                int start = _position;
                int end = start;
                bool isPlain = true;
                while (true)
                {
                    while (end < length && (uint)(text[end] - ' ') <= '~' - ' ')
                    {
                        end++;
                    }

                    if (end == length || text[end] == '\n' || text[end] == '\r')
                    {
                        break;
                    }

                    isPlain = false;
                    end++;
                }

                _position = end + 1 < length && text[end] == '\r' && text[end + 1] == '\n' ? end + 2 : end + 1;
                LineNumber++;
                if (end > start)
                {
                    _pacer.KeepUp();
                    Request request = isPlain ? new Request(text, start, end, _pacer) : Decode(start, end);
                    if (!request.IsEmpty || !request.Ok)
                    {
                        request.IsStored = true;
                        return request;
                    }
                }
            }

            return null;
        }

        private Request Decode(int start, int end)
        {
            CharacterDecoder decoder = new();
            byte[] line = new byte[end - start + 4];
            int length = 0;
            for (int i = start; i <= end;)
            {
                int value = i < end ? _text[i] : 0;
                int character = decoder.Pending == 0 ? CharacterDecoder.Nothing : decoder.TakeCutShortBy(value);
                if (character == CharacterDecoder.Nothing)
                {
                    character = decoder.Feed(value, length == 0);
                    i++;
                }

                line = length + 3 <= line.Length ? line : Arrays.Resize(line, 2 * length);
                length = character == CharacterDecoder.Nothing ? length : Utf8.Write(character, line, length);
                if ((i & 31) == 0)
                {
                    _pacer.KeepUp();
                }
            }

            return new Request(line, 0, length, _pacer);
        }
    }
}
