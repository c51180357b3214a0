namespace LedController.Engine
{
    /// <summary>Lets long work share the one thread with the animations.</summary>
    public interface IPacer
    {
        /// <summary>Sends a frame if one is due. Long loops call it every millisecond or so.</summary>
        void KeepUp();
    }
}
