namespace LedController.Engine
{
    /// <summary>Tells lasting overload from the odd slow frame, such as a save's.</summary>
    internal sealed class Strain
    {
        private const int WindowUs = 1_000_000;
        private const int MishapsInWindow = 5;

        private long _windowEndUs;
        private int _mishaps;
        private long _strainedUntilUs;

        public void Record(long nowUs)
        {
            if (nowUs >= _windowEndUs)
            {
                _windowEndUs = nowUs + WindowUs;
                _mishaps = 0;
            }

            if (++_mishaps >= MishapsInWindow)
            {
                _strainedUntilUs = nowUs + (2 * WindowUs);
            }
        }

        public bool IsStrained(long nowUs) => nowUs < _strainedUntilUs;
    }
}
