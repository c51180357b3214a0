using LedController.Emulators;
using nanoFramework.TestFramework;

namespace LedController.Tests
{
    internal static class ViolationAssert
    {
        /// <summary>Wants exactly one violation that holds the words, or none if they are empty.</summary>
        public static void Is(string words, ViolationLog log) =>
            Assert.IsTrue(words.Length == 0 ? log.Count == 0 : log.Count == 1 && log[0].Contains(words), "wanted [" + words + "] but got [" + log + "]");
    }
}
