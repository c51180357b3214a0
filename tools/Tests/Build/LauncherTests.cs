using nanoFramework.TestFramework;
using TestFrameworkShared;
using Assert = Xunit.Assert;
using DeviceAssert = nanoFramework.TestFramework.Assert;

namespace LedController.PcTests.Build;

/// <summary>The on-device tests mean something on a PC only if they can fail there as they would on a board.</summary>
public sealed class LauncherTests
{
    [Fact]
    public void RunsSetupThenTestsThenCleanupOnceEach()
    {
        Assert.All(Launcher.Run(typeof(Ordered)).Values, Assert.Null);
        Assert.Equal("setup test cleanup ", Ordered.Log);
    }

    [Theory]
    [InlineData("FailingSetup", typeof(AssertFailedException))]
    [InlineData("Passes", null)]
    [InlineData("UsesThis", typeof(NullReferenceException))]
    [InlineData("Skips", typeof(SkipTestException))]
    public void ReportsEachOutcome(string test, Type? expected) =>
        Assert.Equal(expected, Launcher.Run(typeof(Mixed))[$"{typeof(Mixed).FullName}.{test}"]?.GetType());

    [Fact]
    public void ASkippedSetupSkipsItsClass() =>
        Assert.Equal([typeof(SkipTestException), typeof(SkipTestException)], Launcher.Run(typeof(Skipped)).Values.Select(outcome => outcome?.GetType()));

    [Fact]
    public void EveryAssertionCanFail()
    {
        byte[] one = [1];
        Action[] failures =
        [
            () => DeviceAssert.AreEqual(1, 2),
            () => DeviceAssert.AreEqual(one, new byte[] { 1 }),
            () => DeviceAssert.AreNotEqual("a", "a"),
            () => DeviceAssert.AreSame(one, new object()),
            () => DeviceAssert.AreNotSame(one, one),
            () => DeviceAssert.IsTrue(false),
            () => DeviceAssert.IsFalse(true),
            () => DeviceAssert.IsNull(one),
            () => DeviceAssert.IsNotNull(null),
            () => DeviceAssert.IsInstanceOfType(one, typeof(Array)),
            () => DeviceAssert.IsNotInstanceOfType(one, typeof(byte[])),
            () => DeviceAssert.Contains("abc", "b"),
            () => DeviceAssert.DoesNotContains("b", "abc"),
            () => DeviceAssert.StartsWith("\0a", "ab"),
            () => DeviceAssert.EndsWith("abc", "bc"),
            () => DeviceAssert.ThrowsException(typeof(ArgumentException), () => { }),
            () => DeviceAssert.ThrowsException(typeof(ArgumentException), () => ArgumentOutOfRangeException.ThrowIfZero(0)),
            () => CollectionAssert.AreEqual(one, new byte[] { 2 }),
            () => CollectionAssert.AreEqual(one, new byte[] { 1, 2 }),
            () => CollectionAssert.AreEqual(one, new List<int> { 1 }),
            () => CollectionAssert.AreNotEqual(one, new byte[] { 1 }),
            () => CollectionAssert.Empty(one),
            () => CollectionAssert.NotEmpty(one[1..]),
        ];

        Assert.All(failures, failure => Assert.Throws<AssertFailedException>(failure));
    }

    private static class Ordered
    {
        public static string Log { get; private set; } = "";

        [Cleanup]
        public static void Cleanup() => Log += "cleanup ";

        [TestMethod]
        public static void Test() => Log += "test ";

        [Setup]
        public static void Setup() => Log += "setup ";
    }

    private sealed class Mixed
    {
        private readonly int _field = 1;

        [Setup]
        public static void FailingSetup() => DeviceAssert.IsTrue(false);

        [TestMethod]
        public static void Passes() => DeviceAssert.IsTrue(true);

        [TestMethod]
        public static void Skips() => DeviceAssert.SkipTest("no chip");

        [TestMethod]
        public void UsesThis() => DeviceAssert.AreEqual(1, _field);
    }

    private static class Skipped
    {
        [Setup]
        public static void Setup() => DeviceAssert.SkipTest("no chip");

        [TestMethod]
        public static void Fails() => DeviceAssert.IsTrue(false);
    }
}
