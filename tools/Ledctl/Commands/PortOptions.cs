using System.CommandLine;
using LedController.Device;
using LedController.Device.Running;
using LedController.Ledctl.Talking;

namespace LedController.Ledctl.Commands;

/// <summary>The options with which a command finds a controller's console.</summary>
internal sealed class PortOptions
{
    public const string Variable = "LEDCTL_PORT";

    /// <summary>Enough for a start with a one-cable console, which waits 3 s for the debugger.</summary>
    public const int UsualTimeoutSeconds = 8;

    private const int UsualBaud = 115200;

    private readonly Option<string> _port = new("--port") { HelpName = "PORT", Description = $"The console's port [default: {Variable}, or else the only USB serial port]" };
    private readonly Option<int?> _baud = CommandLine.WholeNumber("--baud", "RATE", $"The controller's console.baud [default: {UsualBaud}]", 9600, 2_000_000);
    private readonly Option<int?> _timeout = CommandLine.WholeNumber("--timeout", "SECONDS", $"How long to wait for the first answer [default: {UsualTimeoutSeconds}]", 1, 3600);
    private readonly Desk _desk;

    public PortOptions(Command command, Desk desk)
    {
        _desk = desk;
        command.Add(_port);
        command.Add(_baud);
        command.Add(_timeout);
    }

    public TimeSpan Patience(ParseResult given) => TimeSpan.FromSeconds(given.GetValue(_timeout) ?? UsualTimeoutSeconds);

    public ILink Open(ParseResult given) => _desk.Open(Choose(_desk, given.GetValue(_port), _port.Name), given.GetValue(_baud) ?? UsualBaud);

    /// <summary>Opens the port, and holds a conversation on it.</summary>
    public int Talk(ParseResult given, Func<Controller, int> talk)
    {
        using ILink link = Open(given);
        using Controller controller = new(link, Patience(given), _desk.Remark);
        controller.Connect();
        return talk(controller);
    }

    /// <summary>Gives the port that is named, or the only one that there can be apart from <paramref name="other"/>.</summary>
    public static string Choose(Desk desk, string? named, string option, string? other = null)
    {
        IReadOnlyList<string> present = desk.Host.Link.ListPorts();
        string? port = named ?? desk.UsualPort;
        return string.IsNullOrWhiteSpace(port) ? Ports.OnlyCandidate(present.Where(name => name != other), option) : Ports.Named(port, present);
    }
}
