using PublicApiGenerator;

namespace LedController.PcTests.Checks;

/// <summary>The Drivers library is a package that others compile against, so each change of its API must show in a diff.</summary>
public sealed class PublicApiTests
{
    private const string Listing = "LedController.Drivers/PublicApi.txt";

    [Fact]
    public void TheDriversMatchTheirListing()
    {
        Type[] drivers = [.. typeof(LedController.Drivers.IClock).Assembly.GetExportedTypes().Where(type => type.Namespace == "LedController.Drivers")];
        string api = drivers.GeneratePublicApi(new() { IncludeAssemblyAttributes = false }).ReplaceLineEndings("\n") + "\n";
        if (Environment.GetEnvironmentVariable("UPDATE_API") == "1")
        {
            File.WriteAllText(Repository.PathOf(Listing), api);
        }

        string listed = File.ReadAllText(Repository.PathOf(Listing)).ReplaceLineEndings("\n");
        IEnumerable<string> changes = Missing(listed, api).Select(line => "- " + line).Concat(Missing(api, listed).Select(line => "+ " + line));
        Assert.True(api == listed, $"The API differs from {Listing}. If that is meant: dotnet test --filter PublicApi -e UPDATE_API=1\n{string.Join('\n', changes)}");
    }

    private static IEnumerable<string> Missing(string from, string other) => from.Split('\n').Except(other.Split('\n'));
}
