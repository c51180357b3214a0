using System.CommandLine;
using LedController.Device;
using LedController.Ledctl.Talking;

namespace LedController.Ledctl.Commands;

internal sealed class MonitorCommand : Command
{
    public MonitorCommand(Desk desk)
        : base("monitor", "Type commands to a controller")
    {
        PortOptions port = new(this, desk);
        SetAction(given =>
        {
            RequireTerminal(desk);
            using ILink link = port.Open(given);
            Run(desk, link, port.Patience(given));
        });
    }

    public static void RequireTerminal(Desk desk)
    {
        if (!desk.Streams.InputIsTerminal)
        {
            throw new ToolException("the monitor needs a keyboard; to pipe commands in, use `ledctl send --file -`");
        }
    }

    public static void Run(Desk desk, ILink link, TimeSpan patience)
    {
        using (Controller controller = new(link, patience, desk.Print))
        {
            desk.Print($"{string.Join(' ', controller.Ask("version"))}, {link.Name}. Type help for the commands. Ctrl-D quits.");
            controller.Send("echo on");
        }

        // Some or all of the prompt has been read with that reply, so the rest is waited out and a whole one is drawn here.
        for (TimeSpan end = link.Elapsed + TimeSpan.FromMilliseconds(100); link.Elapsed < end;)
        {
            link.Read();
        }

        desk.Host.Output.Write("> ");
        new SerialMonitor(link, desk.Keys, desk.Host.Output).Run();
        desk.Print("");
    }
}
