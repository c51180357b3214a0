using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LedController.Checks;

/// <summary>
/// Finds source folders that depend on one another in a circle. A subfolder is a folder of its own.
/// It reads the source, since constants and enums leave no trace in IL.
/// </summary>
public static class FolderCircles
{
    /// <summary>Gives the shortest circle through each folder that is on one, with a use that makes each of its steps.</summary>
    public static IEnumerable<Finding> Check(Compilation compilation)
    {
        ILookup<string, Use> uses = compilation.SyntaxTrees.SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree))).DistinctBy(use => (use.From, use.To)).ToLookup(use => use.From);
        return uses.Select(folder => folder.Key).Order(StringComparer.Ordinal)
            .Select(folder => ShortestCircle(folder, uses))
            .OfType<Use[]>()
            .DistinctBy(circle => string.Join('\n', circle.Select(use => use.From).Order(StringComparer.Ordinal)))
            .Select(circle => new Finding("folder-circle", string.Join(" -> ", [circle[0].From, .. circle.Select(use => use.To)]), string.Join("; ", circle.Select(use => use.Example))));
    }

    private static string FolderOf(SyntaxTree tree) => Path.GetDirectoryName(tree.FilePath)!.Replace('\\', '/');

    private static IEnumerable<Use> UsesIn(SemanticModel model) =>
        from node in model.SyntaxTree.GetRoot().DescendantNodes()
        where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
        let symbol = model.GetSymbolInfo(node).Symbol
        where symbol is not (null or INamespaceSymbol)
        from location in symbol.Locations
        where location.SourceTree is not null && FolderOf(location.SourceTree) != FolderOf(model.SyntaxTree)
        let type = symbol as INamedTypeSymbol ?? symbol.ContainingType
        select new Use(FolderOf(model.SyntaxTree), FolderOf(location.SourceTree!), $"{Path.GetFileName(model.SyntaxTree.FilePath)} uses {type.Name}");

    private static Use[]? ShortestCircle(string start, ILookup<string, Use> uses)
    {
        HashSet<string> seen = [];
        Queue<Use[]> paths = new(uses[start].Select(use => new[] { use }));
        while (paths.TryDequeue(out Use[]? path))
        {
            string end = path[^1].To;
            if (end == start)
            {
                return path;
            }

            foreach (Use next in seen.Add(end) ? uses[end] : [])
            {
                paths.Enqueue([.. path, next]);
            }
        }

        return null;
    }

    private sealed record Use(string From, string To, string Example);
}
