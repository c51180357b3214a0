using LedController.Engine;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class MarqueeTests
{
    public static TheoryData<int, int, string, bool, string> Wirings() => new(
        from size in ((int, int)[])[(8, 16), (7, 9), (16, 5), (11, 23)]
        from order in (string[])["rows", "columns"]
        from serpentine in (bool[])[false, true]
        from flip in (string[])["none", "x", "y", "xy"]
        select (size.Item1, size.Item2, order, serpentine, flip));

    [Fact]
    public void TextThatFitsStandsInTheMiddle()
    {
        using Session session = new("config cat4016.chips 7\nconfig matrix.columns 13");
        session.Run("text \"Hi\"", "@wait 1s");
        Assert.Equal(
            [".#...#...#...", ".#...#.......", ".#...#..##...", ".#####...#...", ".#...#...#...", ".#...#...#...", ".#...#...##..", "............."],
            session.Strip(104).Chunk(13).Select(row => new string(row)));
    }

    [Theory]
    [MemberData(nameof(Wirings))]
    public void ScrollsAColumnAStepHoweverTheMatrixIsWired(int rows, int columns, string order, bool serpentine, string flip)
    {
        const string Text = "Fy7";
        byte[] strip = new byte[columns + 17];
        Font.Draw(Text, strip, columns, new NoPacer());
        int LedAt(int x, int y)
        {
            (x, y) = (flip.Contains('x', StringComparison.Ordinal) ? columns - 1 - x : x, flip.Contains('y', StringComparison.Ordinal) ? rows - 1 - y : y);
            return order == "rows" ? (y * columns) + (serpentine && y % 2 == 1 ? columns - 1 - x : x) : (x * rows) + (serpentine && x % 2 == 1 ? rows - 1 - y : y);
        }

        string Expected(int position)
        {
            char[] leds = [.. new string('.', rows * columns), '#'];
            for (int x = 0; x < columns; x++)
            {
                for (int y = 0; y < 7; y++)
                {
                    leds[LedAt(x, y + ((rows - 7) / 2))] = ((strip[(position + x) % strip.Length] >> y) & 1) == 1 ? '#' : '.';
                }
            }

            return new string(leds);
        }

        using Session session = new("config cat4016.chips 16");
        session.Run("echo off", $"config matrix.rows {rows}", $"config matrix.columns {columns}", $"config matrix.order {order}",
            $"config matrix.serpentine {(serpentine ? "on" : "off")}", $"config matrix.flip {flip}", "set cat4016 on");
        foreach ((string direction, int sign) in new[] { ("left", 1), ("right", -1) })
        {
            session.Run($"text \"{Text}\" step=100ms scroll=on dir={direction}");
            Assert.Equal(
                Enumerable.Range(0, strip.Length + 3).Select(step => Expected(((2 * strip.Length) + (sign * step)) % strip.Length)),
                session.EachStep(strip.Length + 3, () => session.Strip((rows * columns) + 1)));
        }
    }

    [Fact]
    public void EveryPrintableCharacterHasItsOwnDrawing()
    {
        IEnumerable<string> drawings = Enumerable.Range(' ', 95).Select(character =>
        {
            byte[] columns = new byte[5];
            Font.Draw(((char)character).ToString(), columns, 0, new NoPacer());
            return Convert.ToHexString(columns);
        });
        Assert.Equal(95, drawings.Distinct().Count());
    }

    [Fact]
    public void TextThatLooksLikeCommandsSurvivesAScene()
    {
        using Session session = new();
        const string Command = """text "A\" # \\ reboot;Ok" step=100ms""";
        session.Run(Command, "scene save boot", "reboot");
        Assert.Contains("running " + Command, session.Run("status").Lines);
        Assert.Equal(2, session.Machine.BootCount);
    }

    [Theory]
    [InlineData("config matrix.rows 4", "needs 7 rows")]
    [InlineData("config matrix.columns 9", "does not fit the chain's 64 LEDs")]
    public void AMatrixThatCannotShowTextIsNamed(string setting, string reason)
    {
        using Session session = new();
        session.Run(setting);
        Assert.Contains(reason, session.Refused("text \"a\""), StringComparison.Ordinal);
    }
}
