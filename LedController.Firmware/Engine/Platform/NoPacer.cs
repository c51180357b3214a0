namespace LedController.Engine
{
    /// <summary>The pacer for work that runs before the first frame.</summary>
    public sealed class NoPacer : IPacer
    {
        public void KeepUp()
        {
        }
    }
}
