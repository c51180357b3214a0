namespace LedController.Core
{
    /// <summary>A block of lit LEDs that moves one place a step and wraps around.</summary>
    public sealed class Chase : DrawnAnimation
    {
        private readonly int _width;
        private int _place = -1;

        // One LED on one undivided run of the chain is drawn straight into the frame: a call costs as much as the drawing.
        private ushort[]? _words;
        private int _origin;
        private int _direction;
        private int _lastWord;
        private int _litWord;

        public Chase(LedSet target, Steps steps, int width)
            : base(target, steps, target.Count)
        {
            _width = width;
        }

        internal override int LitAtMost => _width;

        internal override void Reshape()
        {
            base.Reshape();
            int[] bounds = Target.Bounds;
            bool wholeWords = bounds.Length == 2 && ((bounds[0] | bounds[1]) & 15) == 0;
            _words = _width == 1 && wholeWords && OwnedOnChain.Count == Count ? Outputs.Chain.Words : null;
            _origin = Reverse ? bounds[1] - 1 : bounds[0];
            _direction = Reverse ? -1 : 1;
            _lastWord = Outputs.Chain.IndexOf(0);
            _litWord = _lastWord - (_origin >> 4);
        }

        internal override int Advance(long nowUs)
        {
            // The argument becomes the step, since each local costs nanoCLR time on every call.
            if ((nowUs = (nowUs - StartUs) / StepUs) >= TotalSteps)
            {
                return FinishDark();
            }

            if (_words == null)
            {
                return Move((int)(nowUs % Count));
            }

            if (_place == (_place = (int)(nowUs % Count)))
            {
                return 0;
            }

            int led = _origin + (_place * _direction);
            _words[_litWord] = 0;
            _words[_litWord = _lastWord - (led >> 4)] = (ushort)(1 << ((led & 15) ^ 8));
            return Change.Chain;
        }

        private int Move(int place)
        {
            if (place == _place || (_width == Count && _place >= 0))
            {
                return 0;
            }

            int drawn = _place < 0 ? 0 : FillBlock(_place, false);
            _place = place;
            return drawn | FillBlock(place, true);
        }

        private int FillBlock(int place, bool on)
        {
            int over = place + _width - Count;
            return over <= 0 ? Fill(place, place + _width, on) : Fill(place, Count, on) | Fill(0, over, on);
        }
    }
}
