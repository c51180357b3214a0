using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace LedController.PcTests.Build;

/// <summary>Guards what Visual Studio reads in the project files and the plain SDK build does not.</summary>
public sealed partial class ProjectFileTests
{
    public static TheoryData<string> Projects() => [.. SolutionProjects()];

    [Fact]
    public void TheSolutionHoldsEveryDeviceProjectAndNothingElse()
    {
        IEnumerable<string> onDisk = Directory.GetFiles(Repository.Root, "LedController.*.nfproj", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Repository.Root, file).Replace('\\', '/'))
            .Where(file => !file.StartsWith("artifacts/", StringComparison.Ordinal));

        Assert.Equal(onDisk.Order(), SolutionProjects().Order());
    }

    [Fact]
    public void TheTestProjectListsEachOfItsFiles()
    {
        string folder = Repository.PathOf("LedController.Tests");
        IEnumerable<string> onDisk = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file).Replace('/', '\\'))
            .Where(file => file.Split('\\')[0] is not ("bin" or "obj"));

        Assert.Equal(onDisk.Order(), Elements("LedController.Tests/LedController.Tests.nfproj", "Compile").Select(item => item.Attribute("Include")!.Value).Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void ReferencesPointAtTheListedPackages(string project)
    {
        IEnumerable<string?> referenced = Elements(project, "HintPath")
            .Select(hint => Path.GetDirectoryName(Repository.PathOf(Beside(project, hint.Value.Replace('\\', '/')))));

        Assert.Equal(Packages(project).Select(package => Repository.PathOf($"packages/{package.Id}.{package.Version}/lib")).Order(), referenced.Distinct().Order());
    }

    [Fact]
    public void EveryProjectUsesTheSameVersionOfAPackage() =>
        Assert.All(SolutionProjects().SelectMany(Packages).Distinct().GroupBy(package => package.Id), versions => Assert.Single(versions));

    private static IEnumerable<string> SolutionProjects() =>
        ProjectLine().Matches(File.ReadAllText(Repository.PathOf("LedController.sln"))).Select(match => match.Groups[1].Value.Replace('\\', '/'));

    private static IEnumerable<(string Id, string Version)> Packages(string project) =>
        Elements(Beside(project, "packages.config"), "package").Select(package => (package.Attribute("id")!.Value, package.Attribute("version")!.Value));

    private static string Beside(string project, string path) => $"{Path.GetDirectoryName(project)}/{path}";

    private static IEnumerable<XElement> Elements(string file, string name) =>
        XDocument.Load(Repository.PathOf(file)).Descendants().Where(element => element.Name.LocalName == name);

    [GeneratedRegex("""^Project\(.*?, "(.*?)",""", RegexOptions.Multiline)]
    private static partial Regex ProjectLine();
}
