using LedController.Drivers;

namespace LedController.Engine
{
    /// <summary>
    /// The CAT9532s' share of the processor. A refit advances a chip's animations, fits its levels to the two engines and writes them.
    /// That can take most of a frame, so it comes after the chain is latched, a chip at a time, and only while its allowance lasts.
    /// </summary>
    internal sealed class Refits
    {
        public readonly Strain Strain = new();

        // A stuck bus blocks for a second, which must not be paid back once it is mended.
        private const int DeepestDebtUs = 100_000;

        private readonly Stage _stage;
        private readonly Outputs _outputs;
        private readonly Wires _wires;
        private readonly IClock _clock;
        private long _creditUs;
        private long _lastFrameUs;
        private int _next;

        public Refits(Stage stage, Outputs outputs, Wires wires, IClock clock)
        {
            _stage = stage;
            _outputs = outputs;
            _wires = wires;
            _clock = clock;
        }

        /// <summary>Refits chips in turn for about <paramref name="allowanceUs"/> a frame, and leaves the outputs marked if more is to do.</summary>
        public void Run(long frameUs, long periodUs, long allowanceUs)
        {
            Cat9532[] chips = _wires.Bank.Chips;
            if (_stage.Refits == 0 && chips.Length == 1 && !chips[0].NeedsFlush)
            {
                // The usual case after a command, which has written its chip itself.
                return;
            }

            _creditUs = _creditUs > 0 || frameUs - _lastFrameUs > DeepestDebtUs + periodUs ? allowanceUs : _creditUs + allowanceUs;
            _lastFrameUs = frameUs;

            // Even an animation that ends now may draw on a chip whose turn is over, so it gets one more frame.
            bool hasMore = _stage.Refits != 0;
            for (int turn = 0; turn < chips.Length; turn++)
            {
                int chip = _next;
                bool isAnimated = ((_stage.Refits >> chip) & 1) != 0;
                if (isAnimated || NeedsSending(chip))
                {
                    if (_creditUs <= 0)
                    {
                        Strain.Record(frameUs);
                        _outputs.Changes |= Change.Cat9532;
                        return;
                    }

                    long startUs = _clock.NowMicroseconds;
                    if (isAnimated)
                    {
                        Advance(1 << chip, frameUs);
                    }

                    if (NeedsSending(chip))
                    {
                        _wires.Send(chip);
                        hasMore |= NeedsSending(chip);
                    }

                    _creditUs -= _clock.NowMicroseconds - startUs;
                    _creditUs = _creditUs < -DeepestDebtUs ? -DeepestDebtUs : _creditUs;
                }

                _next = (chip + 1) % chips.Length;
            }

            _outputs.Changes = hasMore ? _outputs.Changes | Change.Cat9532 : _outputs.Changes & ~Change.Cat9532;
        }

        private bool NeedsSending(int chip) => ((_wires.Bank.Down >> chip) & 1) == 0 && _wires.Bank.Chips[chip].NeedsFlush;

        private void Advance(int refit, long frameUs)
        {
            int changes = 0;
            for (Animation? animation = _stage.First; animation != null; animation = animation.Next)
            {
                if (animation.Refit == refit)
                {
                    changes |= animation.Advance(frameUs);
                }
            }

            if ((changes & Change.Switches) != 0)
            {
                _outputs.ApplySwitches();
            }

            if ((changes & Change.Finished) != 0)
            {
                _stage.Retire();
            }
        }
    }
}
