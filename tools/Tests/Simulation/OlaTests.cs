using System.Net.NetworkInformation;
using System.Text.RegularExpressions;

namespace LedController.PcTests.Simulation;

public sealed class OlaTests
{
    // OLA's command-line clients know no other port.
    private const int RpcPort = 9010;

    // Every plugin of OLA 0.10 but Renard. Most are on by default, and several would open network sockets.
    private const string OtherPlugins = "artnet dmx4linux dummy e131 espnet ftdidmx gpio karate kinet milinst opendmx openpixelcontrol osc pathport sandnet shownet spi stageprofi uartdmx usbdmx usbserial";

    [Fact]
    public void OlaLightsAllFourChipsByRenard()
    {
        string olad = ChildProcess.Require("olad");
        string client = ChildProcess.Require("ola_streaming_client");
        Assert.SkipUnless(OperatingSystem.IsLinux(), "olad's sockets are checked through /proc");
        Assert.SkipUnless(ChildProcess.Run("olad", "--version").Contains(" 0.10."), "only OLA 0.10's plugins are known, so others could not be turned off");
        Assert.SkipUnless(SpinWait.SpinUntil(IsPortFree, TimeSpan.FromSeconds(30)), "another olad is running");

        using ScratchFolder folder = new();
        using ServedSimulator simulator = new("--script", folder.Write("start.txt", "frame F0F0\nconfig stream.protocol renard"));
        Configure(folder, simulator.Device);

        // olad will not run as root; its package makes a user for it.
        string? user = Environment.IsPrivilegedProcess ? "olad" : null;
        if (user is not null)
        {
            ChildProcess.Run("chown", "-R", user, folder.Root, simulator.Device);
        }

        // With a relative folder it would find no configuration, and start its default plugins.
        Assert.True(Path.IsPathFullyQualified(folder.Root));
        using ChildProcess daemon = new(olad, ["--config-dir", folder.Root, "--no-http", "--no-register-with-dns-sd", "--log-level", "3"], start => start.UserName = user);
        daemon.WaitFor("Started Renard");
        Assert.Equal(["Renard"], Regex.Matches(daemon.Output, "Trying to start (.+)").Select(match => match.Groups[1].Value));
        Assert.Equal([$"tcp 0100007F:{RpcPort:X4}"], Sockets(daemon.Id));

        // 125 to 127 travel escaped, and are below the chain's threshold.
        int[] channels = new int[64 + 16 + 2];
        (channels[0], channels[1], channels[2], channels[3], channels[4], channels[63]) = (255, 125, 126, 127, 128, 200);
        (channels[64], channels[79], channels[80], channels[81]) = (255, 255, 255, 255);

        // A client that finds no daemon starts one with the defaults; with no PATH it cannot.
        using (ChildProcess sender = new(client, ["--universe", "1"], start => start.Environment["PATH"] = folder.Root))
        {
            simulator.WaitForLeds(
                "@ cat4016 8000000000000011 brightness 100%\n@ cat9532 0x60 0=on 1-14=off 15=on\n@ cat4106 100%\n@ cat32 100%",
                () => sender.Type(string.Join(',', channels) + "\n"));
        }

        simulator.WaitForLeds("@ cat4016 000000000000F0F0 brightness 100%\n@ cat9532 0x60 0-15=off\n@ cat4106 0%\n@ cat32 0%");
        simulator.Quit();
    }

    private static bool IsPortFree() => IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().All(listener => listener.Port != RpcPort);

    private static void Configure(ScratchFolder folder, string device)
    {
        foreach (string plugin in OtherPlugins.Split(' '))
        {
            folder.Write($"ola-{plugin}.conf", "enabled = false\n");
        }

        folder.Write("ola-renard.conf", $"enabled = true\ndevice = {device}\n{device}-baudrate = 115200\n{device}-channels = 82\n");
        folder.Write("ola-port.conf", $"19-{device}-O-0 = 1\n");
    }

    private static IEnumerable<string> Sockets(int processId)
    {
        HashSet<string?> open = [.. new DirectoryInfo($"/proc/{processId}/fd").GetFileSystemInfos().Select(file => file.LinkTarget)];
        return from protocol in "tcp tcp6 udp udp6".Split(' ')
               where File.Exists($"/proc/net/{protocol}")
               from line in File.ReadLines($"/proc/net/{protocol}").Skip(1)
               let columns = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
               where open.Contains($"socket:[{columns[9]}]")
               select $"{protocol} {columns[1]}";
    }
}
