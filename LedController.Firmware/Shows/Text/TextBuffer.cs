using System;
using LedController.Engine;

namespace LedController.Shows
{
    /// <summary>Collects text as UTF-8. Its numbers cost a fraction of <c>ToString</c> and a concatenation.</summary>
    public sealed class TextBuffer
    {
        private const int LongestNumber = 21;

        private byte[] _bytes;
        private int _length;

        public TextBuffer(int capacity)
        {
            _bytes = new byte[capacity];
        }

        public int Length => _length;

        public TextBuffer Append(string text) => Append(Utf8.Encode(text));

        public TextBuffer Append(byte[] text)
        {
            if (_length + text.Length > _bytes.Length)
            {
                Grow(text.Length);
            }

            Array.Copy(text, 0, _bytes, _length, text.Length);
            _length += text.Length;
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

            int place = _length;
            for (long rest = value; rest >= 10; rest /= 10)
            {
                place++;
            }

            int first = _length;
            _length = place + 1;
            for (byte[] bytes = _bytes; place >= first; value /= 10)
            {
                bytes[place--] = (byte)('0' + (int)(value % 10));
            }

            return this;
        }

        /// <summary>Appends <paramref name="value"/> / <paramref name="scale"/>, a power of ten, without trailing zeros.</summary>
        public TextBuffer AppendFixed(long value, int scale)
        {
            AppendNumber(value / scale);
            int fraction = (int)(value % scale);
            if (fraction != 0)
            {
                Append('.');
            }

            for (scale /= 10; fraction != 0; fraction %= scale, scale /= 10)
            {
                Append((char)('0' + (fraction / scale)));
            }

            return this;
        }

        /// <summary>Appends the range from one number to another, or the one number if they are equal.</summary>
        public TextBuffer AppendRange(int from, int to) => from == to ? AppendNumber(from) : AppendNumber(from).Append('-').AppendNumber(to);

        public byte[] ToArray() => Arrays.Resize(_bytes, _length);

        public override string ToString() => Utf8.Decode(_bytes, 0, _length);

        private void Grow(int count) => _bytes = Arrays.Resize(_bytes, _length + count + 128);
    }
}
