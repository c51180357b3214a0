namespace LedController.Engine
{
    /// <summary>A block of lit LEDs that moves one place a step and wraps around.</summary>
    public sealed class Chase : DrawnAnimation
    {
        private readonly int _width;
        private int _place;

        // One LED on one undivided run of the chain is drawn straight into the frame: a call costs as much as the drawing.
        private ushort[]? _words;
        private int _origin;
        private int _direction;
        private int _litWord;
        private int _litLed;
        private ushort _litBit;
        private bool _ownsWords;

        public Chase(LedSet target, Steps steps, int width)
            : base(target, steps, target.Count)
        {
            _width = width;
        }

        public override int LitAtMost => _width;

        public override void Start(Outputs outputs, long startUs)
        {
            _place = _litLed = -1;
            _litBit = 0;
            base.Start(outputs, startUs);
        }

        internal override void Reshape()
        {
            base.Reshape();
            int[] bounds = Target.Bounds;
            bool isDirect = _width == 1 && bounds.Length == 2 && Target.Order == null && OwnedOnChain.Count == Count;
            _place = _words != null && _litLed >= 0 ? (_litLed - _origin) * _direction : _place;
            _words = isDirect ? Outputs.Chain.Words : null;

            // Counted down from the chain's far end, as its words are.
            _origin = (16 * Outputs.Chain.Words.Length) - 1 - (Reverse ? bounds[1] - 1 : bounds[0]);
            _direction = Reverse ? 1 : -1;
            _litWord = _litLed < 0 ? _origin >> 4 : _litWord;
            _ownsWords = ((bounds[0] | bounds[1]) & 15) == 0;
        }

        public override int Advance(long nowUs)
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

            int led = _origin + ((int)(nowUs % Count) * _direction);
            if (led == _litLed)
            {
                return 0;
            }

            if (_ownsWords)
            {
                _words[_litWord] = 0;
                _words[_litWord = (_litLed = led) >> 4] = (ushort)(1 << ((led & 15) ^ 7));
                return Change.Chain;
            }

            _words[_litWord] ^= _litBit;
            _words[_litWord = (_litLed = led) >> 4] |= _litBit = (ushort)(1 << ((led & 15) ^ 7));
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
