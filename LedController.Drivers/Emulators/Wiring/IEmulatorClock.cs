namespace LedController.Emulators
{
    /// <summary>The time that an emulated chip lives in.</summary>
    public interface IEmulatorClock
    {
        /// <summary>Gets the nanoseconds since an arbitrary start.</summary>
        long NowNanoseconds { get; }
    }
}
