using LedController.Grammar;

namespace LedController.Shell
{
    /// <summary>Where text stands on a display. Its value is the halves of the spare room that go to its left.</summary>
    internal static class Alignment
    {
        public const int Center = 1;
        public const int Right = 2;

        /// <summary>Reads the present word.</summary>
        public static int Read(Request request) => request.Is("centre") ? Center : request.AsChoice("left|center|right");

        public static int Indent(int alignment, int spare) => alignment * spare / 2;
    }
}
