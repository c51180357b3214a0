using System.Reflection;

namespace LedController.PcTests;

/// <summary>The checkout that these tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } =
        typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "Root").Value!;

    /// <summary>Gives the full path of a file or folder named from the root, with forward slashes.</summary>
    public static string PathOf(string relativePath) => Path.GetFullPath(relativePath, Root);
}
