using System;
using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Collects text as UTF-8. Its numbers cost a fraction of <c>ToString</c> and a concatenation.</summary>
    public sealed class TextBuffer
    {
        private const int LongestNumber = 32;

        private byte[] _bytes;
        private int _length;

        public TextBuffer(int capacity)
        {
            _bytes = new byte[capacity];
        }

        public int Length => _length;

        public TextBuffer Append(string text) => Append(Utf8.Encode(text), 0);

        /// <summary>Appends the bytes from a place on.</summary>
        public TextBuffer Append(byte[] text, int start)
        {
            int count = text.Length - start;
            if (_length + count > _bytes.Length)
            {
                Grow(count);
            }

            Array.Copy(text, start, _bytes, _length, count);
            _length += count;
            return this;
        }

        /// <summary>Appends an ASCII character.</summary>
        public TextBuffer Append(char character)
        {
            if (_length == _bytes.Length)
            {
                Grow(1);
            }

            _bytes[_length++] = (byte)character;
            return this;
        }

        public void AppendLine(string line) => Append(line).Append('\n');

        /// <summary>Appends a number that is not negative.</summary>
        public TextBuffer AppendNumber(long value)
        {
            if (_length + LongestNumber > _bytes.Length)
            {
                Grow(LongestNumber);
            }

            if (value >= 100)
            {
                AppendNumber(value / 10);
            }
            else if (value >= 10)
            {
                _bytes[_length++] = (byte)('0' + ((int)value / 10));
            }

            _bytes[_length++] = (byte)('0' + (int)(value % 10));
            return this;
        }

        /// <summary>Appends <paramref name="value"/> / <paramref name="scale"/>, a power of ten, without trailing zeros.</summary>
        public TextBuffer AppendFixed(long value, int scale)
        {
            // Whatever room this leaves is enough for the fraction.
            AppendNumber(value / scale);
            int fraction = (int)(value % scale);
            if (fraction != 0)
            {
                _bytes[_length++] = (byte)'.';
            }

            for (; fraction != 0; fraction %= scale)
            {
                _bytes[_length++] = (byte)('0' + (fraction / (scale /= 10)));
            }

            return this;
        }

        /// <summary>Appends the range from one number to another, or the one number if they are equal.</summary>
        public TextBuffer AppendRange(int from, int to) => from == to ? AppendNumber(from) : AppendNumber(from).Append('-').AppendNumber(to);

        public byte[] ToArray() => Arrays.Resize(_bytes, _length);

        public string ToText() => Utf8.Decode(_bytes, 0, _length);

        private void Grow(int count) => _bytes = Arrays.Resize(_bytes, _length + count + 128);
    }
}
