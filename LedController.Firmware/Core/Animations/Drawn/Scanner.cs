namespace LedController.Core
{
    /// <summary>A block of lit LEDs that runs to the far end and back.</summary>
    public sealed class Scanner : RunAnimation
    {
        private readonly int _width;

        public Scanner(LedSet target, Steps steps, int width)
            : base(target, steps, target.Count > width ? 2 * (target.Count - width) : 1)
        {
            _width = width;
        }

        private protected override int Draw(int step)
        {
            int first = step <= Count - _width ? step : Cycle - step;
            return Show(first, first + _width);
        }
    }
}
