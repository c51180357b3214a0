using LedController.Simulator.Live;
using LedController.Simulator.Output;
using LedController.Simulator.Sessions;
using Spectre.Console;

namespace LedController.PcTests.Simulation;

public sealed class LedPanelTests
{
    [Theory]
    [InlineData(256, 16, 4)]
    [InlineData(256, 79, 16)]
    [InlineData(64, 160, 40)]
    [InlineData(1, 23, 8)]
    public void NeverOutgrowsTheWindow(int chips, int width, int height)
    {
        using Session session = new($"config cat4016.chips {chips}\nconfig cat9532.addresses 0x60,0x61,0x62");
        session.Run("set all on", "@wait 50ms");
        foreach (bool strip in new[] { false, true })
        {
            using StringWriter text = new();
            IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(text), Ansi = AnsiSupport.No });
            console.Profile.Width = width;
            console.Profile.Capabilities.Ansi = false;
            console.Write(new LedPanel(session.Breadboard, ChainLayout.Of(new Board($"config cat4016.chips {chips}"), strip)).Draw(width, height));
            string[] lines = text.ToString().TrimEnd().ReplaceLineEndings("\n").Split('\n');
            Assert.InRange(lines.Length, 3, height);
            Assert.All(lines, line => Assert.Equal(width, line.Length));
        }
    }

    [Theory]
    [InlineData("rows", "on", "none")]
    [InlineData("rows", "on", "x")]
    [InlineData("rows", "off", "y")]
    [InlineData("columns", "off", "none")]
    [InlineData("columns", "on", "xy")]
    public void TextLooksTheSameHoweverTheMatrixIsWired(string order, string serpentine, string flip)
    {
        string plain = Picture(string.Empty);
        Assert.Contains('#', plain);
        Assert.Equal(plain, Picture($"config matrix.order {order}\nconfig matrix.serpentine {serpentine}\nconfig matrix.flip {flip}"));
    }

    private static string Picture(string board)
    {
        using Session session = new(board);
        session.Run("text \"F\"", "@wait 50ms");
        ChainLayout layout = ChainLayout.Of(new Board(board), strip: false);
        return string.Concat(Enumerable.Range(0, 64).Select(place => session.Cat4016.IsLit(layout.LedAt(place / 8, place % 8)) ? '#' : '.'));
    }
}
