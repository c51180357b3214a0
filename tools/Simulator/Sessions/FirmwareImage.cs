using System.Reflection;
using System.Text;
using LedController.Core;

namespace LedController.Simulator.Sessions;

/// <summary>The desktop build of the firmware: its entry point, its board parser and its static state.</summary>
internal static class FirmwareImage
{
    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>Gets every static field, which is where the device's collector starts.</summary>
    public static FieldInfo[] Roots { get; } = [.. StaticFields()];

    /// <summary>Gets the static fields that the firmware changes, and that a restart clears.</summary>
    public static FieldInfo[] Variables { get; } = [.. Roots.Where(field => !field.IsInitOnly && field.DeclaringType!.Name[0] != '<')];

    public static void Start() => Firmware.Program.Main();

    public static Func<string, string> ReadBoard(string text, string source)
    {
        Settings settings = new();
        return BoardFile.Apply(settings, Encoding.UTF8.GetBytes(text)) is { } problem
            ? throw new UsageException($"{source}: {problem}")
            : settings.Text;
    }

    private static IEnumerable<FieldInfo> StaticFields() => typeof(Firmware.Program).Assembly.GetTypes()
        .Where(type => !type.IsEnum && type.Namespace is not (null or "LedController.Emulators" or nameof(VirtualEsp32)))
        .SelectMany(type => type.GetFields(Statics))
        .Where(field => !field.IsLiteral);
}
