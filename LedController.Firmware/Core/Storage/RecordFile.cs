using System;

namespace LedController.Core
{
    /// <summary>
    /// One copy of one record. The first 20 bytes are the same in every format version; the CRC covers all that follows.
    /// <code>
    /// LEDC crc(8 hex) length(5 hex) version sequence alone|joint title LF body
    /// </code>
    /// </summary>
    public sealed class RecordFile
    {
        public const int MaxBodyBytes = 16 * 1024;

        private const string Version = "1";
        private const int EnvelopeBytes = 20;
        private const int MaxHeaderBytes = 80;

        private readonly byte[] _bytes;
        private readonly int _bodyStart;

        public RecordFile(byte[] bytes, IPacer pacer)
        {
            _bytes = bytes;
            char[] header = new char[MaxHeaderBytes];
            int length = 0;
            for (; length < bytes.Length && length < MaxHeaderBytes && bytes[length] != '\n'; length++)
            {
                header[length] = bytes[length] < ' ' || bytes[length] > '~' ? '?' : (char)bytes[length];
            }

            _bodyStart = length + 1;
            State = bytes.Length < EnvelopeBytes ? FileState.CutShort : FileState.Damaged;
            if (length < EnvelopeBytes)
            {
                return;
            }

            string envelope = new(header, 0, EnvelopeBytes);
            string expected = Envelope(Crc32.Compute(bytes, EnvelopeBytes, pacer), bytes.Length);
            string[] fields = new string(header, EnvelopeBytes, length - EnvelopeBytes).Split(' ');
            if (envelope != expected)
            {
                // With a sound CRC it is the stated length that is damaged.
                bool crcHolds = envelope.Substring(5, 8) == expected.Substring(5, 8);
                State = !crcHolds && StatedLength(header) > bytes.Length ? FileState.CutShort : FileState.Damaged;
            }
            else if (fields[0] != Version)
            {
                State = FileState.Newer;
            }
            else if (fields.Length is 4 or 5 && _bodyStart <= bytes.Length && int.TryParse(fields[1], out int sequence))
            {
                State = FileState.Good;
                Sequence = sequence;
                IsJoint = fields[2] == "joint";
            }

            Title = fields.Length == 4 ? fields[3] : fields.Length == 5 ? fields[3] + " " + fields[4] : string.Empty;
        }

        public FileState State { get; }

        /// <summary>Gets the number of the save that wrote it, counted over the whole drive.</summary>
        public int Sequence { get; }

        /// <summary>Gets a value indicating whether it counts only once the settings of the same save are written.</summary>
        public bool IsJoint { get; }

        /// <summary>Gets the record's kind and name, such as <c>scene boot</c>. Unless the file is good, it is a guess.</summary>
        public string Title { get; } = string.Empty;

        public int Length => _bytes.Length;

        public static byte[] Write(string title, byte[] body, int sequence, bool joint, IPacer pacer)
        {
            string header = Envelope(0, 0) + Version + " " + sequence + (joint ? " joint " : " alone ") + title;
            byte[] bytes = TextBuffer.Join(TextBuffer.Encode(header, pacer), body);
            byte[] envelope = TextBuffer.Encode(Envelope(Crc32.Compute(bytes, EnvelopeBytes, pacer), bytes.Length), pacer);
            Array.Copy(envelope, 0, bytes, 0, EnvelopeBytes);
            return bytes;
        }

        public byte[] Body()
        {
            byte[] body = new byte[_bytes.Length - _bodyStart];
            Array.Copy(_bytes, _bodyStart, body, 0, body.Length);
            return body;
        }

        private static int StatedLength(char[] header)
        {
            int length = 0;
            for (int i = 14; i < 19; i++)
            {
                length = (length * 16) + "0123456789ABCDEF".IndexOf(header[i]);
            }

            return length;
        }

        private static string Envelope(int crc, int length) => "LEDC " + Format.Hex(crc, 8) + " " + Format.Hex(length, 5) + " ";
    }
}
