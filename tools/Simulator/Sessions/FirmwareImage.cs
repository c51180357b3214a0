using System.Reflection;

namespace LedController.Simulator.Sessions;

/// <summary>The desktop build of the firmware: its entry point, its board parser and its static state.</summary>
internal static class FirmwareImage
{
    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>Gets every static field, which is where the device's collector starts.</summary>
    public static FieldInfo[] Roots { get; } = [.. new[] { "Firmware", "Shell", "Core", "Drivers" }.SelectMany(StaticFields)];

    /// <summary>Gets the static fields that the executable changes, and that a restart clears.</summary>
    public static FieldInfo[] Variables { get; } = [.. StaticFields("Firmware").Where(field => !field.IsInitOnly)];

#if FIRMWARE
    public static void Start() => Firmware.Program.Main();

    public static Func<string, string> ReadBoard(string text, string source)
    {
        Core.Settings settings = new();
        return Core.BoardFile.Apply(settings, System.Text.Encoding.UTF8.GetBytes(text)) is { } problem
            ? throw new UsageException($"{source}: {problem}")
            : settings.Text;
    }
#else
    public static void Start() => throw new UsageException("LedController.Firmware has no Program.cs");

    public static Func<string, string> ReadBoard(string text, string source) => throw new UsageException($"{source} ({text.Length} characters) needs LedController.Firmware/Program.cs");
#endif

    private static IEnumerable<FieldInfo> StaticFields(string assembly) => Assembly.Load($"LedController.{assembly}").GetTypes()
        .Where(type => !type.IsEnum && !type.FullName!.StartsWith('<'))
        .SelectMany(type => type.GetFields(Statics))
        .Where(field => !field.IsLiteral);
}
