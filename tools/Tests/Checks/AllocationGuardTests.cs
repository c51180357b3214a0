using LedController.Checks;

namespace LedController.PcTests.Checks;

public sealed class AllocationGuardTests
{
    private const string Types = """
        struct S { public int A, B; }
        enum E { A }
        delegate void D();
        interface I { void Run(); }
        class Quiet : I { public void Run() { } }
        class Loud : I { void I.Run() => Sink.Keep = new object(); }
        interface J { void Go(); }
        class Parent { public virtual void Step() { } public void Go() => Sink.Keep = "text"; }
        class Child : Parent, J { public override void Step() => Sink.Keep = new int[1]; }
        static class Sink { public static object Keep; public static S Pair; public static void Fail(string why) => throw new Exception(why); }
        """;

    [Theory]
    [InlineData("void Frame() => Sink.Keep = new object();", "makes a new Object")]
    [InlineData("void Frame() => Sink.Keep = new byte[1];", "makes a new array of Byte")]
    [InlineData("void Frame(int a) => Sink.Keep = a;", "boxes a Int32")]
    [InlineData("bool Frame(string a) => a == \"on\";", "string literal \"on\"")]
    [InlineData("void Frame() => Sink.Keep = new D(Frame);", "makes a new D")]
    [InlineData("void Take(out S s) => s = default; void Frame(bool a) { if (a) { Take(out S s); throw null; } }", "struct local (S)")]
    [InlineData("void Frame(S s) => Sink.Pair = s;", "copies a struct (S)")]
    [InlineData("static void Frame(int a, int b, int c, int d, S s) => Sink.Pair = s;", "copies a struct (S)")]
    [InlineData("S f; void Frame() => f = Sink.Pair;", "copies a struct (S)")]
    [InlineData("S f; void Frame() => Sink.Pair = f;", "copies a struct (S)")]
    [InlineData("void Frame(S[] s) => Sink.Pair = s[0];", "copies a struct (S)")]
    [InlineData("void Frame(ref S s) => Sink.Pair = s;", "copies a struct (S)")]
    [InlineData("void Take(SpanByte s) { } void Frame(byte[] a) => Take(a);", "calls SpanByte.op_Implicit(Byte[])")]
    [InlineData("string Frame(int a) => a.ToString();", "calls Int32.ToString()")]
    [InlineData("void Frame(I i) => i.Run();", "C.Frame > Loud.I.Run: makes")]
    [InlineData("void Frame(J j) => j.Go();", "C.Frame > Parent.Go: evaluates")]
    [InlineData("void Frame(Parent p) => p.Step();", "C.Frame > Child.Step: makes")]
    [InlineData("D d; void Wire() => d = Later; void Later() => Sink.Keep = 1; void Frame() => d();", "C.Frame > C.Later: boxes")]
    [InlineData("void Frame(int[] a) { while (true) { Sink.Keep = 1; if (a[0] > 0) { throw null; } } }", "boxes")]
    [InlineData("void Frame(int[] a) { try { a[0]++; } finally { Sink.Keep = 1; } }", "boxes")]
    [InlineData("void Frame(bool a) { Sink.Keep = 1; if (a) { throw null; } }", "boxes")]
    public void Catches(string members, string expected) => Assert.Contains(expected, Assert.Single(Check(members)).ToString());

    [Theory]
    [InlineData("void Frame(ushort[] a, ushort[] b) { Array.Copy(a, 0, b, 0, a.Length); foreach (ushort word in a) { b[0] |= word; } }")]
    [InlineData("long Frame(E e, string s) { DateTime now = DateTime.UtcNow; return now.Ticks + (int)e + s[0] + s.Length; }")]
    [InlineData("int Frame(S[] s) { lock (s) { return s[0].A + Sink.Pair.B; } }")]
    [InlineData("void Frame(int a) { if (a < 0) { throw new ArgumentException(a < -9 ? \"far\" : \"near \" + a); } }")]
    [InlineData("void Frame(int a) { if (a < 0) { Sink.Fail(\"negative\"); } }")]
    [InlineData("void Frame(int[] a) { try { a[0]++; } catch (Exception e) { Sink.Keep = \"failed: \" + e.Message; } }")]
    [InlineData("void Frame(Quiet q) { q.Run(); Frame(q); }")]
    public void Allows(string members) => DeviceBuild.AssertNone(Check(members));

    [Fact]
    public void AnExemptionCoversWhatItCallsButNotOtherCallers()
    {
        const string Members = "void Make() => Sink.Keep = 1; void Rare() => Make(); void Frame() { Rare(); @ }";

        DeviceBuild.AssertNone(Check(Members.Replace("@", ""), ("C.Rare", "once a command")));
        Assert.Equal("C.Frame > C.Make", Assert.Single(Check(Members.Replace("@", "Make();"), ("C.Rare", "once a command"))).Where);
    }

    [Theory]
    [InlineData("C.Gone", "renamed", "no root reaches")]
    [InlineData("C.Unused", "never called", "no root reaches")]
    [InlineData("C.Free", "since mended", "allocates nothing")]
    [InlineData("C.Free", " ", "needs a reason")]
    public void CatchesAStaleExemption(string method, string reason, string expected) =>
        Assert.Contains(expected, Assert.Single(Check("void Unused() => Sink.Keep = 1; void Free() { } void Frame() => Free();", (method, reason))).Problem);

    [Fact]
    public void CatchesAStaleRoot() => Assert.Equal("stale-root", Assert.Single(Check("void Renamed() { }")).Rule);

    private static IEnumerable<Finding> Check(string members, params (string Method, string Reason)[] exemptions) =>
        new AllocationGuard(DeviceBuild.Sample($"{Types} class C {{ {members} }}")).Check(["C.Frame"], exemptions.ToDictionary());
}
