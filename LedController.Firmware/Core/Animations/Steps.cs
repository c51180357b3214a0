namespace LedController.Core
{
    /// <summary>The options that stepping effects share.</summary>
    public sealed class Steps
    {
        public Steps(int stepMs, bool reverse, int repeat)
        {
            StepMs = stepMs;
            Reverse = reverse;
            Repeat = repeat;
        }

        public int StepMs { get; }

        public long StepUs => StepMs * 1000L;

        public bool Reverse { get; }

        public int Repeat { get; }
    }
}
