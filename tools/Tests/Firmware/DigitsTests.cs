using LedController.Simulator.Sessions;

namespace LedController.PcTests.Firmware;

public sealed class DigitsTests
{
    [Theory]
    [InlineData("\"0123\"", "abcdef bc abdeg abcdg")]
    [InlineData("\"4567\"", "bcfg acdfg acdefg abc")]
    [InlineData("\"89\"", "- - abcdefg abcdfg")]
    [InlineData("\"89\" align=left", "abcdefg abcdfg - -")]
    [InlineData("\"89\" align=center", "- abcdefg abcdfg -")]
    [InlineData("-1.7", "- g bcp abc")]
    [InlineData("\"+1,7\"", "- - bcp abc")]
    [InlineData("\"17:11\"", "bc abcp bc bc")]
    [InlineData("\"8.8.8.8.\"", "abcdefgp abcdefgp abcdefgp abcdefgp")]
    [InlineData("\".1..\"", "- p bcp p")]
    [InlineData("\"17°C\"", "bc abc abfg adef")]
    [InlineData("\"17℉\"", "bc abc abfg aefg")]
    [InlineData("\"Err\"", "- adefg eg eg")]
    [InlineData("\"HELP\"", "bcefg adefg def abefg")]
    [InlineData("\"Abcd\"", "abcefg cdefg deg bcdeg")]
    [InlineData("\"ontu\"", "cdeg ceg defg cde")]
    [InlineData("\"_= \\\"\"", "d dg - bf")]
    [InlineData("\"\"", "- - - -")]
    public void TextLightsItsSegmentsAndNothingElse(string text, string segments)
    {
        using Session session = new();
        session.Run("set cat4016 on", $"digits cat4016:4-35 {text}");
        Assert.Equal(segments, Read(session.Strip(36)[4..]));
        Assert.Equal("########", session.Strip(4) + session.Strip(40)[36..]);
    }

    [Theory]
    [InlineData("digits cat4016:0-31 +5.1", "\" 5.1\"")]
    [InlineData("digits cat4016:0-15+cat4016:16-31 + 5 align=left", "\" 5\" align=left")]
    public void ANumberWithAPlusNeedsNoQuotes(string line, string quoted)
    {
        using Session session = new();
        session.Run("digits cat4016:0-31 " + quoted);
        string expected = session.Cat4016.Frame;
        session.Run("stop", line);
        Assert.Equal(expected, session.Cat4016.Frame);
    }

    [Theory]
    [InlineData("HI", true)]
    [InlineData("\"HI\"", false)]
    [InlineData("Err", false)]
    public void CapitalsThatAreLostOutsideQuotesGetANote(string text, bool isNoted)
    {
        using Session session = new();
        Assert.Equal(isNoted, session.Run("digits cat4016:0-31 " + text).Text.Contains("small shapes", StringComparison.Ordinal));
    }

    [Fact]
    public void AnyOrderOfSegmentsShowsTheSameOnEitherChipAndAlongAnyRoute()
    {
        Random random = new(1);
        using Session session = new();
        for (int round = 0; round < SessionExtensions.Rounds(20); round++)
        {
            char[] wiring = [.. "abcdefgp"];
            random.Shuffle(wiring);
            session.Run($"config digits.segments {new string(wiring)}", "digits cat4016:15-0+cat9532:8-15,0-7 \"2.47F\"");
            string leds = string.Concat(session.Strip(16).Reverse()) + string.Concat(Enumerable.Range(8, 16).Select(led => session.Cat9532.IsLit(led % 16) ? '#' : '.'));
            Assert.Equal("abdegp bcfg abc aefg", Read(leds, new string(wiring)));
        }
    }

    [Theory]
    [InlineData("cat4016:0-31 \"12345\"", "needs 5 digits and the target has 4")]
    [InlineData("cat4016:0-31 \"-1234\"", "needs 5 digits")]
    [InlineData("cat4016:0-31 \"123℃\"", "needs 5 digits")]
    [InlineData("cat4016:0-27 \"1\"", "a digit takes 8 LEDs")]
    [InlineData("cat4016:0-31 \"5 kW\"", "cannot show 'k'")]
    [InlineData("cat4016:0-31 \"5€\"", "(U+20AC)")]
    [InlineData("cat4016:0-31 \"5é\"", "(U+00E9)")]
    [InlineData("cat4016:0-31 1 2", "one word too many")]
    [InlineData("cat4016:0-31 \"1\" align=top", "use left, center or right")]
    [InlineData("cat4016:0-31", "is missing")]
    [InlineData("\"12\"", "is not a target")]
    public void WhatDoesNotFitIsRefusedAndTheOldReadingStays(string arguments, string reason)
    {
        using Session session = new();
        session.Run("digits cat4016:0-31 71");
        Assert.Contains(reason, session.Refused($"digits {arguments}"), StringComparison.Ordinal);
        Assert.Equal("- - abc bc", Read(session.Strip(32)));
    }

    [Fact]
    public void AReadoutComesBackFromASceneAndInAPlaylist()
    {
        using Session session = new();
        session.Run("zone readout cat4016:31-0", "digits readout 71", "scene save a", "digits readout 4", "scene save b", "reboot", "playlist a 1s b 1s");
        Assert.Equal("- - abc bc", Read(string.Concat(session.Strip(32).Reverse())));
        session.Wait(1100);
        Assert.Equal("- - - bcfg", Read(string.Concat(session.Strip(32).Reverse())));
    }

    // Names each digit's lit segments.
    private static string Read(string leds, string wiring = "abcdefgp") =>
        string.Join(' ', leds.Chunk(8).Select(digit => string.Concat(wiring.Where((_, output) => digit[output] == '#').Order().DefaultIfEmpty('-'))));
}
