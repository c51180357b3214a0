using System;

namespace LedController.Core
{
    /// <summary>Collects lines of ASCII as bytes.</summary>
    public sealed class TextBuffer
    {
        private readonly IPacer _pacer;
        private byte[] _bytes = new byte[64];

        public TextBuffer(IPacer pacer)
        {
            _pacer = pacer;
        }

        public int Length { get; private set; }

        /// <summary>Encodes text and a line feed as UTF-8.</summary>
        public static byte[] Encode(string line, IPacer pacer)
        {
            TextBuffer buffer = new(pacer);
            buffer.AppendLine(line);
            return buffer.ToArray();
        }

        public static byte[] Join(byte[] first, byte[] second)
        {
            byte[] both = new byte[first.Length + second.Length];
            Array.Copy(first, 0, both, 0, first.Length);
            Array.Copy(second, 0, both, first.Length, second.Length);
            return both;
        }

        public void AppendLine(string line)
        {
            char[] text = (line + "\n").ToCharArray();
            byte[] bytes = Reserve(text.Length);
            int length = Length;
            for (int i = 0; i < text.Length; i++)
            {
                int c = text[i];
                if (c >= 0x80)
                {
                    Length = length;
                    bytes = Reserve(text.Length - i + 2);
                    if (c >= 0x800)
                    {
                        bytes[length++] = (byte)(0xE0 | (c >> 12));
                    }

                    bytes[length++] = (byte)((c >= 0x800 ? 0x80 : 0xC0) | ((c >> 6) & 0x3F));
                    c = 0x80 | (c & 0x3F);
                }

                bytes[length++] = (byte)c;
                if ((i & 127) == 0)
                {
                    _pacer.KeepUp();
                }
            }

            Length = length;
        }

        public byte[] ToArray()
        {
            byte[] copy = new byte[Length];
            Array.Copy(_bytes, 0, copy, 0, Length);
            return copy;
        }

        private byte[] Reserve(int count)
        {
            if (Length + count > _bytes.Length)
            {
                byte[] larger = new byte[Length + count + 128];
                Array.Copy(_bytes, 0, larger, 0, Length);
                _bytes = larger;
            }

            return _bytes;
        }
    }
}
