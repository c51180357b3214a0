namespace LedController.Simulator.Input;

/// <summary>Keeps text from files and arguments from acting on the terminal or flooding it.</summary>
internal static class Printable
{
    private const int LongestLength = 1200;

    public static string Of(string text)
    {
        string shortened = text.Length <= LongestLength ? text : $"{text[..(LongestLength / 4)]}...{text[^(LongestLength / 4)..]}";
        return string.Concat(shortened.Select(character => char.IsControl(character) ? '?' : character));
    }
}
