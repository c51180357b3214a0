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
        Steps.Add(step);
        if (step == FailingStep)
        {
            return (4000, "");
        }

        if (step == "update")
        {
            Runtime = RuntimeAfterUpdate;
        }

        bool silent = step == "devicedetails" && (Runtime is null || (Steps.Contains("update") && SilentAfterUpdate-- > 0));
        return silent ? (2001, "Error E2001: Error occurred with listing nano devices.") : (0, Runtime ?? "");
    }
}
