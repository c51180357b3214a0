namespace LedController.Engine
{
    /// <summary>Everything that the loop does between frames.</summary>
    public interface IChores
    {
        /// <summary>Handles input and whatever is due, and returns when it is next wanted if no input comes.</summary>
        long Run(long nowUs);

        /// <summary>Sends queued output. It is called after a frame that went out in the middle of <see cref="Run"/>.</summary>
        void Drain();

        /// <summary>Sends the replies that waited for a frame, which has just gone out. Returns whether some output is still queued.</summary>
        bool Release();
    }
}
