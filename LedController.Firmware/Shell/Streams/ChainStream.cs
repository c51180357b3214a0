using LedController.Engine;

namespace LedController.Shell
{
    /// <summary>Draws a stream's newest frame on the chain and the backlights. As an animation, it goes on during a command.</summary>
    internal sealed class ChainStream : Animation
    {
        private readonly StreamFeed _feed;
        private readonly FramePainter _painter;
        private int _serial;

        // The lit CAT4016 LEDs, or -1 until a power budget asks.
        private int _lit;

        public ChainStream(LedSet target, StreamFeed feed, FramePainter painter)
            : base(target)
        {
            _feed = feed;
            _painter = painter;
            _serial = feed.Decoder.Serial - 1;
        }

        public override int LitAtMost => _lit >= 0 ? _lit : _lit = Outputs.Chain.CountLit(Outputs.ChainLeds.Bounds);

        public override int Advance(long nowUs)
        {
            _feed.Refresh(nowUs);
            return Paint();
        }

        /// <summary>Draws the newest frame unless that is done, and returns <see cref="Change"/> flags.</summary>
        public int Paint()
        {
            if (_serial == _feed.Decoder.Serial)
            {
                return 0;
            }

            _serial = _feed.Decoder.Serial;
            _painter.PaintBacklights();
            if (!_painter.PaintChain())
            {
                return 0;
            }

            _lit = -1;
            return Change.Chain;
        }
    }
}
