using System;
using LedController.Emulators;
using nanoFramework.TestFramework;

namespace LedController.Tests.Drivers
{
    /// <summary>Assertions that the test framework lacks.</summary>
    internal static class Expect
    {
        public static void Near(double expected, double actual, double tolerance) =>
            Assert.IsTrue(actual >= expected - tolerance && actual <= expected + tolerance, "expected " + expected.ToString() + " but got " + actual.ToString());

        public static void Legal(ViolationLog violations) => Assert.AreEqual(string.Empty, violations.ToString(), "violations");

        public static void Refused(string messagePart, Action action)
        {
            string message = "nothing was thrown";
            try
            {
                action();
            }
            catch (ArgumentException error)
            {
                message = error.Message;
            }

            Assert.Contains(messagePart, message, "refusal");
        }

        public static void Disposed(Action action) => Assert.ThrowsException(typeof(ObjectDisposedException), action, "use after Dispose");
    }
}
