using System;

using LedController.Engine;

namespace LedController.Shows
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

        public RecordFile(byte[] bytes, IPacer pacer)
        {
            Length = bytes.Length;
            char[] header = new char[MaxHeaderBytes];
            int length = 0;
            for (int end = bytes.Length < MaxHeaderBytes ? bytes.Length : MaxHeaderBytes, c; length < end && (c = bytes[length]) != '\n'; length++)
            {
                header[length] = c < ' ' || c > '~' ? '?' : (char)c;
            }

            State = bytes.Length < EnvelopeBytes ? FileState.CutShort : FileState.Damaged;
            if (length < EnvelopeBytes)
            {
                return;
            }

            bool crcHolds = ReadHex(bytes, 5, 13) == Crc32.Compute(bytes, EnvelopeBytes, pacer);
            int statedLength = ReadHex(bytes, 14, 19);
            bool isFramed = new string(header, 0, 5) == "LEDC " && header[13] == ' ' && header[19] == ' ';
            string[] fields = new string(header, EnvelopeBytes, length - EnvelopeBytes).Split(' ');
            if (!crcHolds || statedLength != bytes.Length || !isFramed)
            {
                // With a sound CRC it is the stated length that is damaged.
                State = !crcHolds && statedLength > bytes.Length ? FileState.CutShort : FileState.Damaged;
            }
            else if (fields[0] != Version)
            {
                State = FileState.Newer;
            }
            else if (fields.Length is 4 or 5 && length < bytes.Length && int.TryParse(fields[1], out int sequence))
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

        public int Length { get; }

        public static byte[] Write(string title, byte[] body, int sequence, bool joint, IPacer pacer)
        {
            string header = Envelope(0, 0) + Version + " " + sequence + (joint ? " joint " : " alone ") + title;
            byte[] bytes = Utf8.Join(Utf8.Encode(header + "\n"), body);
            byte[] envelope = Utf8.Encode(Envelope(Crc32.Compute(bytes, EnvelopeBytes, pacer), bytes.Length));
            Array.Copy(envelope, 0, bytes, 0, EnvelopeBytes);
            return bytes;
        }

        /// <summary>Returns the body of a good file.</summary>
        public static byte[] BodyOf(byte[] bytes)
        {
            int start = EnvelopeBytes;
            while (start < bytes.Length && bytes[start++] != '\n')
            {
            }

            byte[] body = new byte[bytes.Length - start];
            Array.Copy(bytes, start, body, 0, body.Length);
            return body;
        }

        private static int ReadHex(byte[] bytes, int start, int end)
        {
            int value = 0;
            for (; start < end; start++)
            {
                // Only digits and capitals are written. Anything else gives -1, which is no length and hardly ever the CRC.
                int digit = bytes[start];
                if (digit is (< '0' or > '9') and (< 'A' or > 'F'))
                {
                    return -1;
                }

                value = (value << 4) + digit - (digit <= '9' ? '0' : 'A' - 10);
            }

            return value;
        }

        private static string Envelope(int crc, int length) => "LEDC " + Format.Hex(crc, 8) + " " + Format.Hex(length, 5) + " ";
    }
}
