using System.CommandLine;
using LedController.Device.Building;

namespace LedController.Device;

/// <summary>Something that can follow a successful <c>flash</c>, with options of its own.</summary>
internal interface IFlashSequel
{
    IReadOnlyList<Option> Options { get; }

    /// <summary>Checks its options before anything is built, and gives what to do afterwards, if anything.</summary>
    Action? Prepare(ParseResult given, Board board, string port);
}
