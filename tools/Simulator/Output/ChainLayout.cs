using System.Globalization;
using LedController.Simulator.Sessions;

namespace LedController.Simulator.Output;

/// <summary>Where the chain's LEDs sit, from the board file.</summary>
internal sealed record ChainLayout(int Rows, int Columns, bool ByColumns = false, bool Serpentine = false, bool FlipX = false, bool FlipY = false)
{
    public static ChainLayout Of(Board board, bool strip)
    {
        int Number(string key) => int.Parse(board[key], CultureInfo.InvariantCulture);
        int leds = 16 * Number("cat4016.chips");
        int rows = Number("matrix.rows");
        int columns = board["matrix.columns"] == "auto" ? leds / rows : Number("matrix.columns");
        string flip = board["matrix.flip"];

        // A matrix that leaves LEDs out would hide them.
        return strip || leds == 0 || rows * columns != leds
            ? new ChainLayout(1, leds)
            : new ChainLayout(rows, columns, board["matrix.order"] == "columns", board["matrix.serpentine"] == "on", flip.Contains('x'), flip.Contains('y'));
    }

    /// <summary>Gives the LED at a place, counted from the top left.</summary>
    public int LedAt(int row, int column)
    {
        int x = FlipX ? Columns - 1 - column : column;
        int y = FlipY ? Rows - 1 - row : row;
        (int run, int step, int length) = ByColumns ? (x, y, Rows) : (y, x, Columns);
        return (run * length) + (Serpentine && run % 2 == 1 ? length - 1 - step : step);
    }
}
