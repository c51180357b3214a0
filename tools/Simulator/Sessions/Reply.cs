namespace LedController.Simulator.Sessions;

/// <summary>What the firmware said to one line.</summary>
/// <param name="Closing"><c>ok</c> or <c>error: …</c>; null if it restarted first or did not answer.</param>
/// <param name="Lines">The lines between the echo and the closing line.</param>
public sealed record Reply(string? Closing, IReadOnlyList<string> Lines)
{
    /// <summary>Gets a value indicating whether the line was accepted.</summary>
    public bool IsOk => Closing == "ok";

    /// <summary>Gets the lines, joined by LF.</summary>
    public string Text => string.Join('\n', Lines);

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', [.. Lines, Closing ?? "(no closing line)"]);
}
