using System.Reflection;
using System.Text;
using LedController.Core;

namespace LedController.Simulator.Sessions;

/// <summary>The desktop build of the firmware: its entry point, its board parser and its static state.</summary>
internal static class FirmwareImage
{
    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>Gets every static field, which is where the device's collector starts.</summary>
    public static FieldInfo[] Roots { get; } = [.. new[] { "Firmware", "Shell", "Core", "Drivers" }.SelectMany(StaticFields)];

    /// <summary>Gets the static fields that the executable changes, and that a restart clears.</summary>
    public static FieldInfo[] Variables { get; } = [.. StaticFields("Firmware").Where(field => !field.IsInitOnly)];

    public static void Start() => Firmware.Program.Main();

    public static Func<string, string> ReadBoard(string text, string source)
    {
        Settings settings = new();
        return BoardFile.Apply(settings, Encoding.UTF8.GetBytes(text)) is { } problem
            ? throw new UsageException($"{source}: {problem}")
            : settings.Text;
    }

    private static IEnumerable<FieldInfo> StaticFields(string assembly) => Assembly.Load($"LedController.{assembly}").GetTypes()
        .Where(type => !type.IsEnum && !type.FullName!.StartsWith('<'))
        .SelectMany(type => type.GetFields(Statics))
        .Where(field => !field.IsLiteral);
}
