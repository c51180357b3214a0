using LedController.Checks;

namespace LedController.PcTests.Checks;

public sealed class FormatLimitsTests
{
    // Each count is a byte in the format, less a sixteenth of headroom: 240 passes and 241 does not.
    [Theory]
    [InlineData("virtual-methods", "class C { @ }", "public virtual void M#() { }", 240)]
    [InlineData("instance-methods", "class C { @ }", "void M#() { }", 239)]
    [InlineData("static-methods", "class C { @ }", "static void M#() { }", 240)]
    [InlineData("instance-fields", "class C { @ }", "int f#;", 240)]
    [InlineData("static-fields", "class C { @ }", "static int f#; const int c# = 1;", 240)]
    [InlineData("arguments", "class C { void M(@ int last) { } }", "int a#,", 238)]
    [InlineData("locals", "class C { void N(out int a) => a = 0; void M() { @ } }", "N(out int a#);", 240)]
    [InlineData("exception-handlers", "class C { void M() { @ } }", "try { M(); } catch { }", 240)]
    [InlineData("switch-targets", "class C { int M(int a) { switch (a) { @ } return -1; } }", "case #: return # * 3;", 240)]
    [InlineData("branch-bytes", "class C { void M(bool a) { if (a) { @ } M(a); } }", "M(a);", 6143)]
    public void CatchesACountPastItsBudget(string rule, string frame, string item, int most)
    {
        Assert.Empty(Rules(frame.Replace("@", Repeat(item, most))));
        Assert.Equal([rule], Rules(frame.Replace("@", Repeat(item, most + 1))));
    }

    [Fact]
    public void CatchesTooManyInterfaces() =>
        Assert.Equal(["interfaces"], Rules($"{Repeat("interface I# { }", 241)} class C : {Repeat("I#,", 240)} I240 {{ }}"));

    [Fact]
    public void CatchesADeepStack() =>
        Assert.Equal(["stack-depth"], Rules($"class C {{ static int N({Repeat("int a#,", 130)} int last) => N({Repeat("#,", 130)} N({Repeat("#,", 130)} 0)); }}"));

    [Fact]
    public void CatchesTooMuchByteCode() =>
        Assert.Equal(["byte-code-bytes"], Rules($"class C {{ {Repeat($"void M#() {{ {Repeat("M0();", 1000)} }}", 16)} }}"));

    [Fact]
    public void CatchesTooMuchTextInUtf8() =>
        Assert.Equal(["string-bytes"], Rules($"class C {{ string M() => \"{new string('µ', 31_000)}\"; }}"));

    [Fact]
    public void CatchesLookupTablesThatOverflowTheSignatures() =>
        Assert.Equal(["signature-bytes"], Rules($"class C {{ long[] M() => new long[] {{ {Repeat("#,", 7800)} }}; }}"));

    [Fact]
    public void CountsByteCodeWithShortTokens()
    {
        // ldstr 1 + 2, call 1 + 2, ret 1
        Assert.Equal(7, TableSizes.Of(DeviceBuild.Sample("static class C { static void M() => Console.Write(\"a\"); }")).ByteCodeBytes);
    }

    private static string Repeat(string item, int count) => string.Join(' ', Enumerable.Range(0, count).Select(index => item.Replace("#", $"{index}")));

    private static string[] Rules(string source) => [.. FormatLimits.Check(DeviceBuild.Sample(source)).Select(finding => finding.Rule)];
}
