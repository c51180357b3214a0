namespace LedController.Device;

internal static class Printable
{
    /// <summary>Replaces control characters, so that text from a file, an argument or a noisy line cannot steer the terminal.</summary>
    public static string Of(string text) => string.Concat(text.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? '?' : c));
}
