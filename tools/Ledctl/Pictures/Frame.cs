namespace LedController.Ledctl.Pictures;

/// <summary>One frame as the matrix will show it.</summary>
/// <param name="Dots">Whether each dot is lit, row by row from the top left.</param>
/// <param name="Milliseconds">How long it shows.</param>
internal sealed record Frame(bool[] Dots, int Milliseconds);
