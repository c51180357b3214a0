using LedController.Core;

namespace LedController.Shell
{
    /// <summary>
    /// Queues output and hands the UART only what its FIFO has room for, so that a write never blocks a frame.
    /// When the queue is full, the writer waits and the frames go on.
    /// </summary>
    internal sealed class SerialWriter
    {
        private const int QueueBytes = 512;
        private const int SliceLength = 32;

        // The FIFO holds 128. The runtime cannot say how full it is, so that is reckoned from the line rate, with a margin.
        private const int FifoBytes = 120;

        private readonly ISerialLink _link;
        private readonly ITickClock _clock;
        private readonly byte[] _queue = new byte[QueueBytes];
        private readonly int _byteUs;
        private int _head;
        private int _count;
        private long _fifoEmptyUs;

        // While a reply waits for a frame, the queued bytes that came before it. Otherwise -1.
        private int _beforeHold = -1;

        public SerialWriter(ISerialLink link, ITickClock clock)
        {
            _link = link;
            _clock = clock;
            _byteUs = (10_000_000 / link.BaudRate) + 1;
        }

        /// <summary>Gets or sets the loop that runs while the writer waits; null once it must not run any more.</summary>
        public Scheduler? Scheduler { get; set; }

        public bool IsEmpty => _count == 0;

        public void Write(int character)
        {
            while (_count == QueueBytes)
            {
                Wait();
            }

            _queue[(_head + _count++) % QueueBytes] = (byte)character;
        }

        public void Write(string text)
        {
            for (int start = 0, length = text.Length; start < length; start += SliceLength)
            {
                foreach (char character in text.ToCharArray(start, length - start < SliceLength ? length - start : SliceLength))
                {
                    Write(character);
                }

                Scheduler?.KeepUp();
            }
        }

        public void WriteLine(string line)
        {
            Write(line);
            Write('\r');
            Write('\n');
        }

        /// <summary>Makes what is written from now on wait for the frame that shows the last command, so that <c>ok</c> means it is on the wires.</summary>
        public void HoldForFrame()
        {
            if (_beforeHold < 0 && Scheduler != null && Scheduler.IsCommandPending)
            {
                _beforeHold = _count;
            }
        }

        /// <summary>Sends what fits and is not held.</summary>
        public void Drain()
        {
            if (_beforeHold >= 0 && (Scheduler == null || !Scheduler.IsCommandPending))
            {
                _beforeHold = -1;
            }

            if (_count == 0)
            {
                return;
            }

            long nowUs = _clock.NowMicroseconds;
            _fifoEmptyUs = _fifoEmptyUs < nowUs ? nowUs : _fifoEmptyUs;
            int room = FifoBytes - (int)((_fifoEmptyUs - nowUs) / _byteUs);
            room = _beforeHold >= 0 && _beforeHold < room ? _beforeHold : room;
            while (room > 0 && _count > 0)
            {
                int count = _count < room ? _count : room;
                count = count < QueueBytes - _head ? count : QueueBytes - _head;
                _link.Write(_queue, _head, count);
                _head = (_head + count) % QueueBytes;
                _count -= count;
                room -= count;
                _beforeHold -= _beforeHold > 0 ? count : 0;
                _fifoEmptyUs += count * _byteUs;
            }
        }

        /// <summary>Waits until the last byte has left the wire.</summary>
        public void Finish()
        {
            while (_count > 0 || _clock.NowMicroseconds < _fifoEmptyUs)
            {
                Wait();
            }
        }

        private void Wait()
        {
            if (Scheduler != null)
            {
                Scheduler.Idle();
            }
            else
            {
                _clock.SleepToTick();
            }

            Drain();
        }
    }
}
