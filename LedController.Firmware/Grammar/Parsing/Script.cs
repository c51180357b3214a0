using System;
using LedController.Engine;
using LedController.Shows;

namespace LedController.Grammar
{
    /// <summary>Reads a board file or a stored record line by line, with the console's own decoder and grammar.</summary>
    public sealed class Script
    {
        private readonly byte[] _text;
        private readonly IPacer _pacer;
        private readonly object _lineFeed = (byte)'\n';
        private readonly bool _hasReturns;
        private int _position;

        public Script(byte[] text, IPacer pacer)
        {
            _text = text;
            _pacer = pacer;
            _hasReturns = Find((byte)'\r', text.Length) < text.Length;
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
                int end = Find(_lineFeed, text.Length);
                end = _hasReturns ? Find((byte)'\r', end) : end;
                _position = _hasReturns && end + 1 < text.Length && text[end] == '\r' && text[end + 1] == '\n' ? end + 2 : end + 1;
                LineNumber++;
                if (end > start)
                {
                    _pacer.KeepUp();
                    Request request = new(text, start, end, _pacer);
                    request = request.HasOddBytes ? Decode(start, end) : request;
                    request.IsStored = true;
                    if (!request.IsEmpty || !request.Ok)
                    {
                        return request;
                    }
                }
            }

            return null;
        }

        // Returns the next place of a boxed byte before an end, or that end. The search is native.
        private int Find(object value, int end)
        {
            int place = end > _position ? Array.IndexOf(_text, value, _position, end - _position) : -1;
            return place < 0 ? end : place;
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
