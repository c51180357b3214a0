namespace LedController.Device;

/// <summary>The clone that this tool works on.</summary>
internal sealed record Checkout(string Root)
{
    /// <summary>Finds the clone that holds a folder, or gives null.</summary>
    public static Checkout? Find(string folder)
    {
        for (DirectoryInfo? candidate = new(folder); candidate is not null; candidate = candidate.Parent)
        {
            if (File.Exists(Path.Combine(candidate.FullName, "LedController.sln")))
            {
                return new Checkout(candidate.FullName);
            }
        }

        return null;
    }

    /// <summary>Gives the full path of a file or folder named from the root, with forward slashes.</summary>
    public string PathOf(string relativePath) => Path.GetFullPath(relativePath, Root);
}
