using System.Text;
using LedController.Simulator.Costs;
using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class MarqueeTests
{
    private static readonly Sign FourTiles = new(8, 8, 4);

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
    [InlineData("Hi", "align=left", 0)]
    [InlineData("Hi", "align=right", 21)]
    [InlineData("Hi", "align=center", 10)]
    [InlineData("Hi", "ALIGN = Centre", 10)]
    [InlineData("Too wide", "scroll=off", 0)]
    [InlineData("Too wide", "scroll=off align=right", -15)]
    public void TextStandsWhereItIsAligned(string text, string options, int left)
    {
        using Session session = FourTiles.Open();
        session.Run($"text \"{text}\" {options}");
        Assert.Equal(Sign.Place(FontDrawings.Draw(text), 32, 8, left, 0), FourTiles.Look(session));
    }

    [Fact]
    public void FourModulesOfEightByEightNeedOneSetting()
    {
        using Session session = new("config cat4016.chips 16");
        session.Run("config matrix.tile 8x8", "text \"Hi 42\"");
        Assert.Equal(
            Sign.Place(FontDrawings.Draw("Hi 42"), 32, 8, 1, 0),
            Enumerable.Range(0, 8).Select(y => string.Concat(Enumerable.Range(0, 32).Select(x => session.Cat4016.IsLatched((64 * (x / 8)) + (8 * y) + (x % 8)) ? '#' : '.'))));
    }

    [Theory]
    [InlineData("21°C", 65001)]
    [InlineData("21°C", 1252)]
    [InlineData("Café", 65001)]
    [InlineData("Café", 1252)]
    [InlineData("9 € ß", 1252)]
    public void TextShowsInUtf8AndInTheWindowsCodePage(string text, int codePage)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;
        using Session session = FourTiles.Open();
        session.SendBytes(encoding.GetBytes($"text \"{text}\" align=left\r"));
        session.Wait(100);
        Assert.Equal(Sign.Place(FontDrawings.Draw(text), 32, 8, 0, 0), FourTiles.Look(session));
    }

    [Fact]
    public void TheLineEditorAndTheHistoryTakeAnAccentedLetterAsOneCharacter()
    {
        using Session session = FourTiles.Open();
        session.Run("echo on");
        session.Type("text \"né€€\u007Fé\u001B[D\u001B[D\u007F\u0005\"\r");
        session.Run("stop");
        session.Type("\u001B[A\u001B[A\r");
        Assert.Equal(Sign.Place(FontDrawings.Draw("n€é"), 32, 8, 7, 0), FourTiles.Look(session));
    }

    [Theory]
    [InlineData("Time 12:00:0{0} Temp 21C")]
    [InlineData("Count {0}{0}{1} so far")]
    [InlineData("{0}{1} km still to go")]
    public void RenewedTextScrollsOn(string form)
    {
        using Session session = FourTiles.Open();
        long startUs = 0;
        for (int second = 0; second < 8; second++)
        {
            string text = string.Format(null, form, second, new string('1', second % 3));
            session.Run($"text \"{text}\"");
            startUs = second == 0 ? session.NowUs : startUs;
            for (int look = 0; look < 10; look++)
            {
                Assert.Equal(Sign.Place(FontDrawings.Draw(text), 32, 8, 32 - (int)((session.NowUs - startUs + 10_000) / 80_000), 0), FourTiles.Look(session));
                session.Wait(100);
            }
        }
    }

    [Fact]
    public void TextThatIsRenewedInALaterPassScrollsOnToo()
    {
        using Session renewed = FourTiles.Open();
        using Session untouched = FourTiles.Open();
        const string Command = "text \"Lap 10 of 12\" gap=5 dir=right step=100ms";
        renewed.Run(Command, "@wait 20s", Command);
        untouched.Run(Command);
        untouched.Wait((renewed.NowUs - untouched.NowUs) / 1000.0);
        Assert.Equal(untouched.EachStep(200, () => FourTiles.Look(untouched)), renewed.EachStep(200, () => FourTiles.Look(renewed)));
    }

    [Theory]
    [InlineData("text \"Another message\"")]
    [InlineData("text \"Time 12:00\" repeat=1")]
    [InlineData("text \"Time 12:00\" dir=right")]
    [InlineData("scene load a")]
    [InlineData("config matrix.flip x;text \"Time 12:00\"")]
    public void OtherTextAndScenesStartFromTheirBeginning(string command)
    {
        using Session session = FourTiles.Open();
        session.Run("text \"Time 12:00\"", "scene save a", "@wait 2s");
        Assert.NotEqual(0, session.Cat4016.LatchedCount);
        session.Run(command.Split(';'));
        Assert.Equal(0, session.Cat4016.LatchedCount);
    }

    [Fact]
    public void TwoLinesKeepToTheirRowsAndComeBackFromASceneAndInAPlaylist()
    {
        Sign sign = new(8, 8, 4, 2) { TilesSerpentine = "turned" };
        using Session session = sign.Open();
        session.Run("set cat4016 on", "text \"21°C\" font=small row=0 align=right", "text \"Café über 9 €\" font=narrow row=8 gap=6 step=100ms");
        string[] Expected(int step) =>
        [
            .. Sign.Place(FontDrawings.Draw("21°C", "small"), 32, 5, 18, 0), .. Enumerable.Repeat(new string('#', 32), 3),
            .. Sign.Place(FontDrawings.Draw("Café über 9 €", "narrow"), 32, 7, 32 - step, 0), new string('#', 32),
        ];

        Assert.Equal(Enumerable.Range(0, 40).Select(Expected), session.EachStep(40, () => sign.Look(session)));
        session.Run("scene save two", "reboot", "scene load two");
        Assert.Equal(Enumerable.Range(0, 40).Select(Expected), session.EachStep(40, () => sign.Look(session)));
        session.Run("stop", "playlist two 10s");
        Assert.Equal(Enumerable.Range(0, 40).Select(Expected), session.EachStep(40, () => sign.Look(session)));
    }

    [Fact]
    public void TextGoesOnBeneathAnAlertAndAroundLedsThatAreTakenFromIt()
    {
        Sign sign = new(8, 8, 8);
        using Session session = sign.Open();
        session.Run("text \"Beneath an alert\" step=100ms");
        long startUs = session.NowUs;
        session.Run("@wait 5s", "blink cat4016 500ms repeat=3 then=restore", "@wait 2s", "set cat4016:64-67 on");
        for (int look = 0; look < 30; look++)
        {
            string[] expected = Sign.Place(FontDrawings.Draw("Beneath an alert"), 64, 8, 64 - (int)((session.NowUs - startUs + 10_000) / 100_000), 0);
            expected[0] = expected[0][..8] + "####" + expected[0][12..];
            Assert.Equal(expected, sign.Look(session));
            session.Wait(100);
        }
    }

    [Theory]
    [InlineData("gap=3")]
    [InlineData("gap=0 repeat=9 dir=right step=7ms")]
    public void ThePowerBudgetFollowsTheLitDots(string options)
    {
        using Session marquee = FourTiles.Open();
        using Session still = FourTiles.Open();
        still.Run("config power.budget 100mA");
        marquee.Run("config power.budget 100mA", $"text \"M.i#\" scroll=on {options}");
        for (int look = 0; look < 12; look++)
        {
            marquee.Wait(120);
            still.Run("stop", $"set cat4016:0-{marquee.Cat4016.LatchedCount} on", "set cat4016:0 off", "@wait 40ms");
            Assert.Equal(still.Cat4016.Brightness, marquee.Cat4016.Brightness);
        }
    }

    [Fact]
    public void ALineInMoreRunsThanASceneCanListIsNotCut()
    {
        Sign sign = new(96, 16) { Order = "columns" };
        using Session session = sign.Open();
        session.Run("text \"Upper\" row=0 scroll=on", "text \"Lower\" row=8 scroll=on", "scene save a", "scene load a");
        Assert.Contains("80 separate ranges", session.Refused("text \"Across\" row=4"), StringComparison.Ordinal);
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
    [InlineData("config matrix.rows 4", "", "needs 7 rows")]
    [InlineData("config matrix.rows 5", "", "font=small needs 5")]
    [InlineData("config matrix.rows 8", "row=2", "row= can be 0 to 1")]
    [InlineData("config matrix.rows 8", "font=tiny", "use fixed, narrow or small")]
    [InlineData("config matrix.rows 8", "gap=1001", "0 to 1000")]
    [InlineData("config matrix.columns 9", "", "does not fit the chain's 64 LEDs")]
    [InlineData("config matrix.tile 16x8", "", "8 rows and 16 columns does not fit the chain's 64 LEDs")]
    [InlineData("config matrix.tile 4x3", "", "not a whole number of 4x3 tiles")]
    public void WhatCannotBeShownIsNamed(string setting, string options, string reason)
    {
        using Session session = new();
        session.Run(setting);
        Assert.Contains(reason, session.Refused($"text \"a\" {options}"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("text \"a\" fo", "font=")]
    [InlineData("text \"a\" ga", "gap=")]
    [InlineData("digits cat4016 \"1\" al", "align=")]
    [InlineData("dig", "digits")]
    [InlineData("frame 1 ta", "target=")]
    public void TabCompletesTheDisplaysWords(string start, string word)
    {
        using Session session = new(speed: Speed.Esp32);
        session.Type(start + "\t");
        session.Wait(500);
        Assert.Contains(word, session.Output, StringComparison.Ordinal);
    }
}
