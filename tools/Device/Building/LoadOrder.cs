namespace LedController.Device.Building;

/// <summary>Orders assemblies for loading. nanoCLR runs static constructors in that order, so each must follow those that it references.</summary>
internal static class LoadOrder
{
    private static readonly string[] Extensions = [".exe", ".dll"];

    /// <summary>Reads the roots and all that they need, each from the first folder that has it. An unreferenced assembly would only cost heap, and is left out.</summary>
    public static IReadOnlyList<Part> Of(IEnumerable<string> roots, IReadOnlyList<string> folders)
    {
        List<Part> ordered = [];
        HashSet<string> seen = [];
        foreach (string root in roots)
        {
            Add(root, "the build");
        }

        return ordered;

        void Add(string name, string neededBy)
        {
            if (!seen.Add(name))
            {
                return;
            }

            Part part = Part.Read(
                folders.SelectMany(folder => Extensions.Select(extension => Path.Combine(folder, name + extension))).FirstOrDefault(File.Exists)
                ?? throw new ToolException($"{neededBy} needs the assembly {name}, which no project or listed package supplies"));
            foreach (string reference in part.References)
            {
                Add(reference, name);
            }

            ordered.Add(part);
        }
    }
}
