using System;
using LedController.Core;

namespace LedController.Shell
{
    /// <summary>Takes input from the UART a chunk at a time, and finds the place where a full buffer lost bytes.</summary>
    internal sealed class SerialReader
    {
        private readonly ISerialLink _link;

        // Once the UART's buffer has been full: how many of its bytes came before the loss. Otherwise -1.
        private int _soundBytes = -1;

        public SerialReader(ISerialLink link)
        {
            _link = link;
        }

        /// <summary>Gets the chunk. The bytes from <see cref="Start"/> to before <see cref="End"/> are unread.</summary>
        public byte[] Buffer { get; } = new byte[256];

        public int Start { get; set; }

        public int End { get; private set; }

        /// <summary>Gets when bytes last came.</summary>
        public long LastInputUs { get; private set; }

        public bool IsEmpty => Start == End;

        /// <summary>Gets a value indicating whether no more can be seen until some of the chunk is used.</summary>
        public bool IsFull => End - Start == Buffer.Length || _soundBytes == 0;

        public bool HasOverflowed => _soundBytes >= 0;

        /// <summary>Gets a value indicating whether everything from before a loss has been used.</summary>
        public bool IsAtLoss => _soundBytes == 0 && Start == End;

        public void Fill(long nowUs)
        {
            int count = _link.BytesToRead;
            int room = Buffer.Length - (End - Start);
            count = count < room ? count : room;
            count = _soundBytes >= 0 && _soundBytes < count ? _soundBytes : count;
            if (count == 0)
            {
                return;
            }

            Array.Copy(Buffer, Start, Buffer, 0, End - Start);
            End -= Start;
            Start = 0;
            _link.Read(Buffer, End, count);
            End += count;
            LastInputUs = nowUs;

            // Asked after the read, because the buffer can fill up just before it.
            int full = _link.Capacity - 1;
            if (_soundBytes < 0 && _link.BytesToRead + count >= full)
            {
                _soundBytes = full;
            }

            _soundBytes -= _soundBytes > 0 ? count : 0;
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
            _soundBytes = -1;
        }

        /// <summary>Returns whether a byte is waiting in the chunk, without using any.</summary>
        public bool Holds(int value)
        {
            int i = Start;
            while (i < End && Buffer[i] != value)
            {
                i++;
            }

            return i < End;
        }
    }
}
