using System;

namespace nanoFramework.TestFramework
{
    public sealed class SkipTestException : Exception
    {
        public SkipTestException(string? message = null, Exception? innerException = null)
            : base(message, innerException)
        {
        }
    }
}
