using LedController.Checks;

namespace LedController.PcTests.Checks;

/// <summary>Applies the checks to everything that runs on nanoCLR: the firmware, its tests, the benchmark and the virtual ESP32.</summary>
public sealed class DeviceAssemblyTests(ITestOutputHelper output)
{
    public static TheoryData<string> Assemblies() => [.. Names()];

    public static MatrixTheoryData<string, string> AssembliesByConfiguration() => new(Names(), ["Release", "Debug"]);

    [Theory]
    [MemberData(nameof(Assemblies))]
    public void UsesOnlyWhatNanoClrSupports(string name)
    {
        using AssemblySet set = DeviceBuild.Open();
        DeviceBuild.AssertNone(LanguageRules.Check(set[name]));
    }

    [Theory]
    [MemberData(nameof(AssembliesByConfiguration))]
    public void FitsTheImageFormat(string name, string configuration)
    {
        using AssemblySet set = DeviceBuild.Open(configuration);
        output.WriteLine($"{name} {configuration}: {TableSizes.Of(set[name])}");
        DeviceBuild.AssertNone(FormatLimits.Check(set[name]));
    }

    [Fact]
    public void StaticInitializersWorkInAnyOrder()
    {
        using AssemblySet set = DeviceBuild.Open();
        DeviceBuild.AssertNone(InitializerRule.Check([.. Names().Select(name => set[name])]));
    }

    private static IEnumerable<string> Names() => DeviceBuild.Files().Select(file => Path.GetFileNameWithoutExtension(file)).Union(DeviceBuild.Shipped).Order();
}
