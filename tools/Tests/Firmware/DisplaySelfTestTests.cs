using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class DisplaySelfTestTests
{
    private static readonly string[] LetterF = ["#######.", "#.......", "#.......", "####....", "#.......", "#.......", "#.......", "........"];

    [Fact]
    public void TheRightSettingsShowAnFInEachTileInTheOrderOfReading()
    {
        Sign sign = new(8, 8, 3, 2) { Order = "columns", Serpentine = "on", Flip = "y", TilesSerpentine = "turned", TilesFlip = "x" };
        IEnumerable<string> expected = Enumerable.Range(1, 6).Select(tiles => string.Join('\n', Enumerable.Range(0, 16).Select(y =>
            string.Concat(Enumerable.Range(0, 3).Select(x => (3 * (y / 8)) + x < tiles ? LetterF[y % 8] : "........")))));
        Assert.Equal(expected, Watch(sign, [sign])[0]);
    }

    [Fact]
    public void EveryOtherWiringLooksDifferent()
    {
        Sign believed = new(8, 8, 3, 2);
        Sign[] wirings = [.. believed.Wirings()];
        Assert.Equal(wirings.Length, Watch(believed, wirings).Select(pictures => string.Join('\n', pictures)).Distinct().Count());
    }

    [Fact]
    public void TheFirstDigitsOutputsLightInTurnWhateverTheSetting()
    {
        using Session session = new("config digits.segments pgfedcba");
        session.SendBytes("selftest\r".Bytes());
        Assert.True(session.WaitUntil(() => session.Output.Contains("in the order pgfedcba", StringComparison.Ordinal), 60_000));
        session.Wait(300);
        for (int output = 0; output < 8; output++)
        {
            Assert.Equal(new string('.', output) + "#" + new string('.', 63 - output), session.Strip(64));
            Assert.Equal([output], Enumerable.Range(0, 16).Where(session.Cat9532.IsLit));
            session.Wait(610);
        }
    }

    [Fact]
    public void ASignThatCannotBeDrawnIsSkippedWithItsReason()
    {
        using Session session = new();
        Assert.Contains(session.Run("config matrix.tile 3x3", "selftest").Lines, line => line.StartsWith("SKIP sign: matrix.rows", StringComparison.Ordinal));
    }

    // Returns the pictures that each of some real signs would show, while the settings describe another.
    private static List<string>[] Watch(Sign believed, Sign[] real)
    {
        using Session session = believed.Open();
        session.SendBytes("selftest\r".Bytes());
        Assert.True(session.WaitUntil(() => session.Output.Contains("change matrix.tiles.serpentine", StringComparison.Ordinal), 60_000));
        session.Wait(250);
        List<string>[] pictures = [.. real.Select(_ => new List<string>())];
        for (int tile = 0; tile < believed.Across * believed.Down; tile++)
        {
            foreach ((int index, Sign sign) in real.Index())
            {
                pictures[index].Add(string.Join('\n', sign.Look(session)));
            }

            session.Wait(500);
        }

        return pictures;
    }
}
