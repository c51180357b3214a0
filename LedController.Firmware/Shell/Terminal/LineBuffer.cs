using System;
using LedController.Core;

namespace LedController.Shell
{
    /// <summary>The line being typed, and its picture on the terminal. It draws with backspaces alone, which every terminal knows.</summary>
    internal sealed class LineBuffer
    {
        /// <summary>Room for <c>anim add</c> with a name, a frame of 256 chips and a time.</summary>
        public const int MaxLength = 1100;

        // A string, and its place in a list that is copied as it grows.
        private const int WordBytes = 64;

        private readonly SerialWriter _writer;
        private readonly byte[] _text = new byte[MaxLength];
        private int _length;
        private int _cursor;

        public LineBuffer(SerialWriter writer)
        {
            _writer = writer;
        }

        public bool Echo { get; set; } = true;

        public int Length => _length;

        public int Cursor => _cursor;

        /// <summary>Gets a value indicating whether a character did not fit, after which nothing of the line may run.</summary>
        public bool IsTooLong { get; private set; }

        public void Insert(int character)
        {
            if (_length == MaxLength || IsTooLong)
            {
                IsTooLong = true;
                return;
            }

            if (_cursor < _length)
            {
                Array.Copy(_text, _cursor, _text, _cursor + 1, _length - _cursor);
            }

            _text[_cursor++] = (byte)character;
            _length++;
            if (Echo)
            {
                Draw(_cursor - 1, 0);
            }
        }

        public void Insert(string text)
        {
            foreach (char character in text.ToCharArray())
            {
                Insert(character);
            }
        }

        /// <summary>Removes the characters from <paramref name="first"/> to before <paramref name="end"/>, if they exist.</summary>
        public void Remove(int first, int end)
        {
            if (first >= 0 && end <= _length && !IsTooLong)
            {
                MoveTo(first);
                Array.Copy(_text, end, _text, first, _length - end);
                _length -= end - first;
                if (Echo)
                {
                    Draw(first, end - first);
                }
            }
        }

        public void MoveTo(int place)
        {
            for (; _cursor > place && _cursor > 0; _cursor--)
            {
                Show(Keys.Backspace);
            }

            for (; _cursor < place && _cursor < _length; _cursor++)
            {
                Show(_text[_cursor]);
            }
        }

        public void Clear()
        {
            _length = _cursor = 0;
            IsTooLong = false;
        }

        public void ShowPrompt()
        {
            if (Echo)
            {
                _writer.Write("> ");
                Draw(0, 0);
            }
        }

        /// <summary>Leaves the prompt's line, so that what follows starts a line of its own.</summary>
        public void LeaveLine()
        {
            if (Echo)
            {
                _writer.WriteLine(string.Empty);
            }
        }

        /// <summary>Returns the line's words, or a failed request if the line is too long or there is no heap to read it.</summary>
        public Request Split(HeapGuard heap, IPacer pacer)
        {
            Request refusal = Request.Empty(pacer);
            if (IsTooLong)
            {
                refusal.Fail("the line is longer than " + MaxLength + " characters, so none of it ran");
            }
            else if (_length > History.LongestLine)
            {
                // A short line fits the guard's reserve. A long one is copied several times, and each word is an object.
                int bytes = 5 * _length;
                for (int i = 1; i < _length; i++)
                {
                    bytes += _text[i] <= '"' && _text[i - 1] != ' ' ? WordBytes : 0;
                    if ((i & 127) == 0)
                    {
                        pacer.KeepUp();
                    }
                }

                heap.Borrow(refusal, bytes, "reading this line");
                heap.Expect(bytes);
            }

            return refusal.Ok ? Words.Split(_text, 0, _length, pacer) : refusal;
        }

        /// <summary>Returns the text up to a place. It is for short lines.</summary>
        public string Read(int end)
        {
            char[] text = new char[end];
            for (int i = 0; i < end; i++)
            {
                text[i] = (char)_text[i];
            }

            return new string(text);
        }

        // Draws from a place to the end, blanks what a deletion left behind, and returns to the cursor.
        private void Draw(int first, int blanks)
        {
            for (int i = first; i < _length + blanks; i++)
            {
                Show(i < _length ? _text[i] : ' ');
            }

            for (int i = _length + blanks; i > _cursor; i--)
            {
                Show(Keys.Backspace);
            }
        }

        private void Show(int character)
        {
            if (Echo)
            {
                _writer.Write(character == CharacterDecoder.Foreign ? '?' : character);
            }
        }
    }
}
