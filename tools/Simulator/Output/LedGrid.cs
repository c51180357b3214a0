namespace LedController.Simulator.Output;

/// <summary>LEDs that are drawn as dots, row by row from the top left.</summary>
internal sealed record LedGrid(IReadOnlyList<int> Leds, int Columns)
{
    public int Rows => (Leds.Count + Columns - 1) / Columns;

    /// <summary>Gets the size of the tiles, if there are several.</summary>
    public (int Width, int Height)? Tile { get; init; }

    public int LedAt(int row, int column) => Leds[(row * Columns) + column];
}
