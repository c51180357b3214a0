using LedController.Device.Processes;

namespace LedController.PcTests.Device;

/// <summary>Answers as nanoff 2.5.162 does, for a board whose runtime an update replaces.</summary>
internal sealed class FakeNanoff
{
    /// <summary>Gets or sets the present runtime's details; null for a blank board.</summary>
    public string? Runtime { get; set; } = Details();

    public string? RuntimeAfterUpdate { get; set; } = Details();

    /// <summary>Gets or sets how many questions go unanswered after an update, while the board starts.</summary>
    public int SilentAfterUpdate { get; set; }

    /// <summary>Gets or sets a value indicating whether deployed firmware keeps the runtime from answering. An update leaves it in place.</summary>
    public bool ConsoleHasThePort { get; set; }

    public string Chip { get; set; } = "ESP32 (ESP32-D0WD-V3 (revision v3.1))";

    public string FlashSize { get; set; } = "4MB";

    /// <summary>Gets what went through the ROM loader.</summary>
    public List<(string Address, byte[] Content)> Writes { get; } = [];

    public string? FailingStep { get; set; }

    public List<string> Steps { get; } = [];

    public static string Details(string target = "ESP32_REV0", string version = "1.17.0.339", string pwm = "System.Device.Pwm v100.1.0.4, checksum 0xABF532C3") =>
        $"""
        .NET nanoFramework Firmware Flasher v2.5.162

        HAL build info: nanoCLR running @ ESP32
          Target:   {target}
          Platform: ESP32

        Firmware build Info:
          CLR Version: {version}
          Compiler:    GNU ARM GCC v14.2.0

        Assemblies:
          System.Device.Pwm, 1.1.23.36628

        Native Assemblies:
          mscorlib v100.5.0.24, checksum 0x1549C856
          System.Net v100.2.0.14, checksum 0x8EFB9944
          {pwm}
        """;

    public (int? Status, string Output) Answer(Invocation call)
    {
        if (!call.Arguments.Contains("nanoff"))
        {
            return (0, "");
        }

        string step = call.Arguments.Single(argument => argument is "--devicedetails" or "--update" or "--deploy")[2..];
        if (step != "update" && !call.Arguments.Contains("--nanodevice"))
        {
            step = step == "deploy" ? "write" : "chip";
        }

        Steps.Add(step);
        if (step == FailingStep)
        {
            return (4000, "");
        }

        if (step == "update")
        {
            Runtime = RuntimeAfterUpdate;
        }

        if (step == "chip")
        {
            return (0, $"Reading details from chip...OK\n\nConnected to:\n{Chip}\nFeatures WiFi, BT\nFlash size {FlashSize} W25Q32 from WINBOND (manufacturer 0xEF device 0x4016)\nPSRAM: undetermined\n");
        }

        if (step == "write")
        {
            Writes.Add((ValueOf(call, "--address"), File.ReadAllBytes(ValueOf(call, "--image"))));
            ConsoleHasThePort = false;
        }

        bool silent = step == "devicedetails" && (Runtime is null || ConsoleHasThePort || (Steps.Contains("update") && SilentAfterUpdate-- > 0));
        return silent ? (2001, "Error E2001: Error occurred with listing nano devices.") : (0, Runtime ?? "");
    }

    private static string ValueOf(Invocation call, string option) => call.Arguments[Array.IndexOf(call.Arguments, option) + 1];
}
