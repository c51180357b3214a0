using System;

namespace LedController.Drivers
{
    /// <summary>A light with one level. Disposing it leaves it dark.</summary>
    public interface IDimmer : IDisposable
    {
        /// <summary>Gets or sets the level, 0 to 10000. It reaches the chip at the next <see cref="Flush"/>.</summary>
        int Level { get; set; }

        /// <summary>Gets what the chip gives for <see cref="Level"/>, flushed or not. It is zero only when that is zero.</summary>
        int ActualLevel { get; }

        /// <summary>Applies the level, if it has changed.</summary>
        void Flush();
    }
}
