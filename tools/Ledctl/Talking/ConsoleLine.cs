namespace LedController.Ledctl.Talking;

/// <summary>Tells apart the lines that the firmware sends.</summary>
internal static class ConsoleLine
{
    /// <summary>Tells whether a line is the one that ends a command's reply.</summary>
    public static bool IsClosing(string line) => line == "ok" || line.StartsWith("error: ", StringComparison.Ordinal);

    /// <summary>Tells whether a line is the firmware's greeting after a start. A boot loader's noise may come before it.</summary>
    public static bool IsGreeting(string line) => line.Contains("! LedController ", StringComparison.Ordinal) && line.EndsWith(" ready", StringComparison.Ordinal);
}
