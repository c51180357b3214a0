namespace LedController.Engine
{
    /// <summary>What preparing an animation needs from its caller: leave to take heap, and frames in the meantime.</summary>
    public interface IWorkspace : IPacer
    {
        /// <summary>Books heap that the animation keeps, and returns whether there is that much.</summary>
        bool Claim(long bytes);

        /// <summary>Returns whether there is heap for something that is let go again.</summary>
        bool Borrow(long bytes);
    }
}
