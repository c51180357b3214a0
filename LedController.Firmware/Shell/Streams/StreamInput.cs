using LedController.Engine;
using LedController.Shows;

namespace LedController.Shell
{
    /// <summary>Decides when the port carries a stream, and gives the outputs back when it stops.</summary>
    public sealed class StreamInput
    {
        private const int Tpm2 = 1;

        private readonly Stage _stage;
        private readonly Outputs _outputs;
        private readonly Scheduler _scheduler;
        private readonly IAnnouncer _announcer;

        // The UART hands bytes over in batches of up to 120, so at a low rate a steady stream looks like pauses.
        private readonly long _batchUs;
        private StreamDecoder? _decoder;
        private int _protocol;
        private long _timeoutUs;

        public StreamInput(Stage stage, Outputs outputs, Scheduler scheduler, IAnnouncer announcer, int baudRate)
        {
            _stage = stage;
            _outputs = outputs;
            _scheduler = scheduler;
            _announcer = announcer;
            _batchUs = 130 * 10_000_000L / baudRate;
        }

        public bool IsEnabled => _decoder != null;

        /// <summary>Gets a value indicating whether every byte goes to the stream and none to the console.</summary>
        public bool IsActive { get; private set; }

        public StreamFrame? Frame => _decoder?.Frame;

        /// <summary>Returns the heap that turning a protocol on takes.</summary>
        public static int BytesFor(Outputs outputs) => (outputs.Present.Count * 9 / 4) + 2500;

        public void Configure(Settings settings)
        {
            _timeoutUs = settings[Key.StreamTimeout] * 1000L;
            if (settings[Key.StreamProtocol] != _protocol)
            {
                _protocol = settings[Key.StreamProtocol];
                StreamFrame? frame = _protocol == 0 ? null : Frame ?? new StreamFrame(_stage, _outputs, _scheduler);
                _decoder = frame == null ? null : _protocol == Tpm2 ? new Tpm2Decoder(frame) : new RenardDecoder(frame);
                _decoder?.Reset();
            }
        }

        /// <summary>Returns whether the waiting bytes hold anything that no one would type.</summary>
        /// <remarks><paramref name="previous"/> is the byte before them; they are whole if the sender has paused after them.</remarks>
        public bool Recognises(SerialReader reader, int previous, bool isWhole)
        {
            const int EditingKeys = (1 << Keys.Home) | (1 << Keys.Interrupt) | (1 << Keys.End) | (1 << Keys.Backspace) | (1 << Keys.Tab)
                | (1 << Keys.LineFeed) | (1 << Keys.Return) | (1 << Keys.KillLine) | (1 << Keys.Escape);
            byte[] bytes = reader.Buffer;
            bool hasLineEnd = false;
            for (int i = reader.Start, end = reader.End; i < end; previous = bytes[i++])
            {
                int value = bytes[i];
                if (value >= ' ' && value < RenardDecoder.Pad)
                {
                    continue;
                }

                hasLineEnd |= value == Keys.Return || value == Keys.LineFeed;
                bool isText = value switch
                {
                    < ' ' => ((EditingKeys >> value) & 1) != 0,
                    <= RenardDecoder.Sync => _protocol == Tpm2 || (previous != Keys.Return && previous != Keys.LineFeed),
                    Keys.Rubout => true,

                    // The UTF-8 of accents, odd spaces, quotes and the byte-order mark.
                    < 0xC0 => previous >= 0x80,
                    _ => value is 0xC2 or 0xC3 or 0xE2 or 0xEF,
                };
                if (!isText)
                {
                    return true;
                }
            }

            return isWhole && hasLineEnd && _protocol == Tpm2 && previous == Tpm2Decoder.EndByte;
        }

        public void Feed(byte[] bytes, int start, int end)
        {
            IsActive = true;
            _decoder!.Feed(bytes, start, end);
        }

        public void LoseInput() => _decoder!.Abandon();

        public void Wait(long quietUs)
        {
            if (IsActive && quietUs >= _batchUs)
            {
                _decoder!.Wait(quietUs - _batchUs);
                if (quietUs >= _timeoutUs)
                {
                    End();
                }
            }
        }

        private void End()
        {
            IsActive = false;
            _decoder!.Wait(long.MaxValue);
            _decoder.Reset();
            if (_stage.IsSuspended)
            {
                _stage.Resume(_scheduler.NextFrameUs);
            }

            _announcer.Announce("the stream has stopped; the console is back");
        }
    }
}
