using LedController.Device;
using LedController.Ledctl.Talking;
using LedController.Simulator;

namespace LedController.Ledctl;

/// <summary>What lies around the tool: the computer, the user's terminal and the way to a controller.</summary>
/// <param name="Host">The computer.</param>
/// <param name="Streams">The standard streams.</param>
/// <param name="Open">Opens a port at a baud rate.</param>
/// <param name="Keys">The keyboard.</param>
/// <param name="UsualPort">The port that the environment names, if any.</param>
internal sealed record Desk(Host Host, StandardStreams Streams, Func<string, int, ILink> Open, IKeys Keys, string? UsualPort)
{
    /// <summary>Prints a line of the result.</summary>
    public void Print(string line) => Host.Output.WriteLine(Printable.Of(line));

    /// <summary>Prints a line beside the result, on standard error.</summary>
    public void Remark(string line) => Streams.Error.WriteLine(Printable.Of(line));
}
