using LedController.Simulator.Costs;

namespace LedController.PcTests.Simulation;

[CollectionDefinition(nameof(CountingTests), DisableParallelization = true)]
[Collection(nameof(CountingTests))]
public sealed class CountingTests
{
    private const string Tree = """
        static void Run() { Outer(); try { Thrower(); } catch (Exception) { O = "caught"; } Down(3); }
        static void Outer() { Leaf(); Leaf(); }
        static void Leaf() => O = I.ToString();
        static void Thrower() => throw new Exception();
        static void Down(int n) { if (n > 0) { Down(n - 1); } }
        """;

    // Each row's counts are those of the same method on nanoCLR a3e8139a1, with inlining forbidden as in the image.
    [Theory]
    [InlineData("", "", 1, 1, 0)]
    [InlineData("", "for (int i = 0; i < 100; i++) { I += i; }", 1107, 1, 0)]
    [InlineData("static int N = 2;", "switch (N) { case 0: I = 5; break; case 1: I = 7; break; case 2: I = -I; break; default: I++; break; }", 8, 1, 0)]
    [InlineData("", "for (int i = 0; i < 3; i++) { O = \"a\"; }", 34, 1, 3)]
    [InlineData("class A { } class D : A { }", "O = new D();", 10, 4, 1)]
    [InlineData("", "O = I; O = new byte[9];", 7, 1, 2)]
    [InlineData("struct S { public int X, Y; } static void F(ref S s) { }", "if (B) { S s = default; F(ref s); }", 3, 1, 1)]
    [InlineData("struct S { public int X; } static S V; static int F(S s) => G(s); static int G(S s) => s.X;", "I = F(V);", 10, 3, 3)]
    [InlineData("struct S { public int X; } class A { public S F, G; }", "O = new A(); O = new S[5];", 10, 3, 9)]
    [InlineData("enum E { A } static E V; static E F(E e) => e;", "V = F(V);", 6, 2, 0)]
    [InlineData("class A { public int X { get; } } static A V = new A();", "I = V.X;", 7, 1, 0)]
    [InlineData("enum E { A } class A { public E X { get; } } static A V = new A();", "I = (int)V.X;", 7, 2, 0)]
    [InlineData("delegate void D(); static void F() { I++; }", "D d = new D(F); d(); d();", 17, 3, 1)]
    [InlineData("static void F() { try { throw new Exception(); } finally { I++; } }", "try { F(); } catch (Exception) { I--; }", 19, 4, 2)]
    [InlineData("static string T = \"a\";", "O = T + I.ToString();", 56, 10, 4)]
    [InlineData("static string T = \"a\"; static char C = 'b';", "O = T + C;", 11, 4, 3)]
    [InlineData("static string T = \"a b c d e\";", "O = T.Split(' ');", 10, 2, 8)]
    [InlineData("static string T = \"abc\";", "O = T.PadRight(2); O = T.PadRight(9);", 36, 8, 3)]
    [InlineData("", "ArrayList a = new ArrayList(); for (int i = 0; i < 9; i++) { a.Add(a); }", 116, 12, 4)]
    [InlineData("static ArrayList A = new ArrayList { new object(), new object(), new object() };", "B = A.Contains(A[2]); B = A.Contains(A);", 153, 20, 0)]
    [InlineData("static ArrayList A = new ArrayList { new object(), new object() };", "foreach (object o in A) { O = o; }", 135, 14, 1)]
    public void CountsAsNanoClrDoes(string members, string body, int ops, int calls, int allocations)
    {
        string source = $"{members} static void Run() {{ {body} }}";
        Assert.Equal(new Cost(ops, calls, allocations), new CountedSample(source).Run());
        Assert.Equal(new Cost(ops, calls, allocations), new CountedSample(source, isProfiling: true).Run());
    }

    [Fact]
    public void ACallThatTheTableLacksIsNamed() =>
        Assert.Equal(["Guid.NewGuid()"], new CountedSample("static void Run() { O = Guid.NewGuid(); O = I.ToString(); }").Code.UnknownMembers);

    [Fact]
    public void OnlyANumbersToStringIsChargedAsTheLibrarys()
    {
        const string Types = "class A { public override string ToString() => null; } struct S { public override string ToString() => null; } static S V;";
        static long Allocations(string value, string call) => new CountedSample($"{Types} static object X = {value}; static void Run() {{ O = {call}; }}").Run().Allocations;
        Assert.Equal((3, 0, 0), (Allocations("7", "X.ToString()"), Allocations("new A()", "X.ToString()"), Allocations("7", "V.ToString()")));
    }

    [Fact]
    public void TheClockMovesInsideALongLoop()
    {
        CountedSample sample = new("static void Run() { for (int i = 0; i < 3_000_000; i++) { O = \"a\"; } }");
        long startNs = sample.Machine.NowNs;
        Cost cost = sample.Run();
        Assert.Equal(3_000_000, cost.Allocations);
        Assert.InRange(cost.Microseconds - ((sample.Machine.NowNs - startNs) / 1000), 0, 5000);
    }

    [Fact]
    public void StaticConstructorsRunAndCostAtEachStart()
    {
        CountedSample sample = new("static readonly int[] A = new int[1]; static void Run() { if (A[0]++ > 0) { O = \"used before\"; } }");
        Assert.Equal(1, sample.Processor.Total.Allocations);
        Assert.Equal((0, 1), (sample.Run().Allocations, sample.Run().Allocations));
        sample.Code.InitializeStatics();
        sample.Processor.Collect();
        Assert.Equal(0, sample.Run().Allocations);
    }

    [Fact]
    public void AProfileFollowsCallsExceptionsAndRecursion()
    {
        CountedSample sample = new(Tree, isProfiling: true);
        Cost total = sample.Run();
        Profile profile = sample.Processor.Profiler!.Take();
        Dictionary<string, MethodCost> rows = profile.Methods.ToDictionary(row => row.Name);

        Assert.Equal((total, "P.Run", total), (profile.Total, profile.Methods[0].Name, profile.Methods[0].Inclusive));
        Assert.Equal(total, profile.Methods.Aggregate(default(Cost), (sum, row) => sum + row.Self));
        Assert.Equal(new Cost(50, 8, 3) * 2, rows["Int32.ToString()"].Self);
        Assert.Equal(rows["P.Outer"].Self + rows["P.Leaf"].Self + rows["Int32.ToString()"].Self, rows["P.Outer"].Inclusive);
        Assert.Equal((1, 2), (rows["P.Run"].Self.Allocations, rows["P.Thrower"].Inclusive.Allocations));
        Assert.Equal((4, rows["P.Down"].Self), (rows["P.Down"].Self.Calls, rows["P.Down"].Inclusive));
        Assert.Empty(sample.Processor.Profiler.Take().Methods);
    }
}
