namespace LedController.Core
{
    /// <summary>A bar graph that rises to a height and either stays there or falls again.</summary>
    public sealed class Bar : RunAnimation
    {
        private readonly int _height;
        private readonly bool _stays;

        public Bar(LedSet target, Steps steps, int height, bool stays)
            : base(target, steps, stays ? height : 2 * height)
        {
            _height = height;
            _stays = stays;
        }

        private protected override int Draw(int step) => Show(0, step < _height ? step + 1 : Cycle - 1 - step);

        private protected override int End() => _stays ? Show(0, _height) | Finish() : FinishDark();
    }
}
