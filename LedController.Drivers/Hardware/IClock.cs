namespace LedController.Drivers
{
    /// <summary>A time source that never runs backwards.</summary>
    public interface IClock
    {
        /// <summary>Gets the microseconds since an arbitrary start.</summary>
        long NowMicroseconds { get; }

        /// <summary>Waits without sleeping, for spans shorter than the runtime's 10 ms tick.</summary>
        /// <param name="microseconds">The least time to wait.</param>
        void DelayMicroseconds(int microseconds);
    }
}
