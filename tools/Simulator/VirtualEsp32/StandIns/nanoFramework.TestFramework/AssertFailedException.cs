using System;

namespace TestFrameworkShared
{
    public sealed class AssertFailedException : Exception
    {
        public AssertFailedException(string msg)
            : base(msg)
        {
        }
    }
}
