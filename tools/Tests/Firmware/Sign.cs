using LedController.Simulator.Costs;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

/// <summary>A sign as it is really wired. It finds each pixel's LED by walking along the chain, and shares nothing with the firmware's arithmetic.</summary>
internal sealed record Sign(int TileWidth, int TileHeight, int Across = 1, int Down = 1)
{
    private static readonly string[] Orders = ["rows", "columns"];
    private static readonly string[] Flips = ["none", "x", "y", "xy"];
    private static readonly string[] Ways = ["off", "on", "turned"];

    public string Order { get; init; } = "rows";

    public string Serpentine { get; init; } = "off";

    public string Flip { get; init; } = "none";

    public string TilesOrder { get; init; } = "rows";

    public string TilesSerpentine { get; init; } = "off";

    public string TilesFlip { get; init; } = "none";

    public int Columns => TileWidth * Across;

    public int Rows => TileHeight * Down;

    public int Chips => ((Columns * Rows) + 15) / 16;

    public string[] Settings =>
    [
        $"config matrix.rows {Rows}", $"config matrix.columns {Columns}", $"config matrix.tile {(Across * Down == 1 ? "none" : $"{TileWidth}x{TileHeight}")}",
        $"config matrix.order {Order}", $"config matrix.serpentine {Serpentine}", $"config matrix.flip {Flip}",
        $"config matrix.tiles.order {TilesOrder}", $"config matrix.tiles.serpentine {TilesSerpentine}", $"config matrix.tiles.flip {TilesFlip}",
    ];

    /// <summary>Puts rows of dots into a dark picture, as far as they fit.</summary>
    public static string[] Place(string[] dots, int columns, int rows, int left, int top) =>
        [.. Enumerable.Range(0, rows).Select(y => string.Concat(Enumerable.Range(0, columns).Select(x => dots.ElementAtOrDefault(y - top)?.ElementAtOrDefault(x - left) == '#' ? '#' : '.')))];

    /// <summary>Returns every way to wire tiles of this size and number.</summary>
    public IEnumerable<Sign> Wirings() =>
        from order in Orders
        from serpentine in Ways[..2]
        from flip in Flips
        from tilesOrder in Orders
        from tilesSerpentine in Ways
        from tilesFlip in Flips
        select this with { Order = order, Serpentine = serpentine, Flip = flip, TilesOrder = tilesOrder, TilesSerpentine = tilesSerpentine, TilesFlip = tilesFlip };

    public Session Open(Speed speed = default, int spareChips = 0)
    {
        Session session = new(string.Join('\n', Settings.Prepend($"config cat4016.chips {Chips + spareChips}")), speed: speed) { IsTracing = false };
        session.Run("echo off");
        return session;
    }

    /// <summary>Returns the pixels in the order in which the chain passes them.</summary>
    public IEnumerable<(int X, int Y)> Pixels() =>
        from tile in Walk(Across, Down, TilesOrder, TilesSerpentine, TilesFlip)
        from pixel in Walk(TileWidth, TileHeight, Order, Serpentine, Flip)
        let isTurned = tile.IsOnWayBack && TilesSerpentine == "turned"
        select ((tile.X * TileWidth) + (isTurned ? TileWidth - 1 - pixel.X : pixel.X), (tile.Y * TileHeight) + (isTurned ? TileHeight - 1 - pixel.Y : pixel.Y));

    /// <summary>Returns what a person sees.</summary>
    public string[] Look(Session session)
    {
        char[][] picture = [.. Enumerable.Range(0, Rows).Select(_ => new char[Columns])];
        foreach ((int led, (int x, int y)) in Pixels().Index())
        {
            picture[y][x] = session.Cat4016.IsLatched(led) ? '#' : '.';
        }

        return [.. picture.Select(row => new string(row))];
    }

    private static IEnumerable<(int X, int Y, bool IsOnWayBack)> Walk(int width, int height, string order, string serpentine, string flip)
    {
        IEnumerable<int> xs = flip is "x" or "xy" ? Enumerable.Range(0, width).Reverse() : Enumerable.Range(0, width);
        IEnumerable<int> ys = flip is "y" or "xy" ? Enumerable.Range(0, height).Reverse() : Enumerable.Range(0, height);
        (IEnumerable<int> lines, IEnumerable<int> along) = order == "rows" ? (ys, xs) : (xs, ys);
        return from line in lines.Index()
               let isOnWayBack = serpentine != "off" && line.Index % 2 == 1
               from place in isOnWayBack ? along.Reverse() : along
               select order == "rows" ? (place, line.Item, isOnWayBack) : (line.Item, place, isOnWayBack);
    }
}
