using System;
using LedController.Drivers;
using LedController.Engine;

namespace LedController.Shell
{
    /// <summary>A stream's channels, a byte each: the chain's LEDs, the CAT9532 LEDs, then the CAT4106 and the CAT32.</summary>
    public sealed class StreamFrame
    {
        private readonly Stage _stage;
        private readonly Outputs _outputs;
        private readonly Scheduler _scheduler;
        private readonly int[] _dimmable;
        private readonly ushort[] _words;

        public StreamFrame(Stage stage, Outputs outputs, Scheduler scheduler)
        {
            _stage = stage;
            _outputs = outputs;
            _scheduler = scheduler;
            _dimmable = outputs.Present.Within(Channels.Cat9532, Channels.Brightness).ToArray();
            _words = new ushort[outputs.Chain.Words.Length];
            Levels = new byte[(16 * _words.Length) + _dimmable.Length];
        }

        /// <summary>Gets the frame being received. Nothing of it is seen before <see cref="Show"/>.</summary>
        public byte[] Levels { get; }

        public long Shown { get; set; }

        public long Dropped { get; set; }

        public void Show()
        {
            if (!_stage.IsSuspended)
            {
                _stage.Suspend(_scheduler.NextFrameUs);
            }

            Shown++;
            Outputs outputs = _outputs;
            byte[] b = Levels;
            ushort[] live = outputs.Chain.Words;
            bool changed = false;
            int i = 0;
            for (int word = live.Length - 1; word >= 0; word--, i += 16)
            {
                // Each LED is on from 128. Written out, because a loop would cost the interpreter twice as much.
                int bits = (b[i + 8] >> 7) | (b[i + 9] >> 7 << 1) | (b[i + 10] >> 7 << 2) | (b[i + 11] >> 7 << 3)
                    | (b[i + 12] >> 7 << 4) | (b[i + 13] >> 7 << 5) | (b[i + 14] >> 7 << 6) | (b[i + 15] >> 7 << 7)
                    | (b[i] >> 7 << 8) | (b[i + 1] >> 7 << 9) | (b[i + 2] >> 7 << 10) | (b[i + 3] >> 7 << 11)
                    | (b[i + 4] >> 7 << 12) | (b[i + 5] >> 7 << 13) | (b[i + 6] >> 7 << 14) | (b[i + 7] >> 7 << 15);
                _words[word] = (ushort)bits;
                changed |= bits != live[word];
                if ((word & 15) == 15)
                {
                    _scheduler.KeepUp();
                }
            }

            if (changed)
            {
                Array.Copy(_words, 0, live, 0, live.Length);
                outputs.Changes |= Change.Chain | Change.Recount;
            }

            foreach (int channel in _dimmable)
            {
                outputs.Set(channel, channel + 1, ((b[i++] * Level.Max) + 127) / 255, 0);
            }
        }
    }
}
