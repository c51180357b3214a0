using System;
using LedController.Engine;

namespace LedController.Shell
{
    /// <summary>Takes input from the UART a chunk at a time, and finds the place where a full buffer lost bytes.</summary>
    public sealed class SerialReader
    {
        /// <summary>The chunk. The bytes from <see cref="Start"/> to before <see cref="End"/> are unread.</summary>
        public readonly byte[] Buffer = new byte[256];

        /// <summary>The size of the UART's own buffer.</summary>
        public readonly int Capacity;

        public int Start;
        public int End;

        /// <summary>When bytes last came.</summary>
        public long LastInputUs;

        /// <summary>Whether the UART's buffer has been full since the last <see cref="Discard"/>.</summary>
        public bool HasOverflowed;

        private readonly ISerialLink _link;

        // After an overflow: how many of the UART's bytes came before the loss.
        private int _soundBytes;

        public SerialReader(ISerialLink link)
        {
            _link = link;
            Capacity = link.Capacity;
        }

        public int Overflows { get; set; }

        /// <summary>Gets a value indicating whether no more can be seen until some of the chunk is used.</summary>
        public bool IsFull => End - Start == Buffer.Length || (HasOverflowed && _soundBytes == 0);

        /// <summary>Gets a value indicating whether everything from before a loss has been used.</summary>
        public bool IsAtLoss => HasOverflowed && _soundBytes == 0 && Start == End;

        /// <summary>Reads what has come, and returns whether the UART holds more.</summary>
        public bool Fill(long nowUs)
        {
            int count = _link.BytesToRead;
            if (count == 0)
            {
                return false;
            }

            if (Start > 0)
            {
                if (Start < End)
                {
                    Array.Copy(Buffer, Start, Buffer, 0, End - Start);
                }

                End -= Start;
                Start = 0;
            }

            count = count < Buffer.Length - End ? count : Buffer.Length - End;
            count = HasOverflowed && _soundBytes < count ? _soundBytes : count;
            if (count == 0)
            {
                return true;
            }

            _link.Read(Buffer, End, count);
            End += count;
            LastInputUs = nowUs;

            // Asked after the read, because the buffer can fill up just before it.
            int left = _link.BytesToRead;
            if (!HasOverflowed && left + count >= Capacity - 1)
            {
                HasOverflowed = true;
                _soundBytes = Capacity - 1;
            }

            _soundBytes -= HasOverflowed ? count : 0;
            return left > 0;
        }

        /// <summary>Throws away all that has arrived.</summary>
        public void Discard(long nowUs)
        {
            for (int left = _link.BytesToRead; left > 0; left -= Buffer.Length)
            {
                _link.Read(Buffer, 0, left < Buffer.Length ? left : Buffer.Length);
                LastInputUs = nowUs;
            }

            Start = End = 0;
            HasOverflowed = false;
        }

        /// <summary>Returns whether Ctrl-C has arrived, for a command that takes long.</summary>
        public bool IsInterrupted(long nowUs)
        {
            Fill(nowUs);
            int i = Start;
            while (i < End && Buffer[i] != Keys.Interrupt)
            {
                i++;
            }

            return i < End;
        }
    }
}
