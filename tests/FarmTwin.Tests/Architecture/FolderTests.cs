using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FarmTwin.Tests.Architecture;

/// <summary>The tree shows the layers: a folder uses only what lies below it.</summary>
public class FolderTests
{
    /// <summary>The files that lie directly in a folder count as one more of its subfolders, with this name.</summary>
    private const string OwnFiles = "*.cs";

    private static readonly string[] CoreLayers = [OwnFiles, "Basics", "Machine", "Condition", "Twin", "Uses"];

    [Theory]
    [MemberData(nameof(SourceTree.Projects), MemberType = typeof(SourceTree))]
    public void No_folders_depend_on_each_other_and_the_layers_of_Core_keep_their_order(string project)
    {
        var uses = UsesBetweenFolders(project);
        var graph = uses.ToLookup(use => use.From, use => use.To);

        var wrong = uses.Where(use => Reaches(graph, use.To, use.From) || (project == "Core" && GoesUp(use)));

        Assert.True(!wrong.Any(), string.Join('\n', wrong.Select(use => $"{use.From} -> {use.To}: {use.Example}")));
    }

    [Fact]
    public void The_check_sees_the_uses_that_there_are() =>
        Assert.Contains(UsesBetweenFolders("Grains"), use => use is { From: "Farms", To: "History" });

    private static bool GoesUp(Use use) =>
        !use.From.Contains('/') && CoreLayers.IndexOf(use.From) <= CoreLayers.IndexOf(use.To);

    private static bool Reaches(ILookup<string, string> graph, string start, string goal)
    {
        var seen = new HashSet<string>();
        bool Visit(string folder) => folder == goal || (seen.Add(folder) && graph[folder].Any(Visit));
        return Visit(start);
    }

    private static List<Use> UsesBetweenFolders(string project)
    {
        var compilation = SourceTree.Compile(project);
        var uses =
            from file in compilation.SyntaxTrees
            let model = compilation.GetSemanticModel(file)
            from node in file.GetRoot().DescendantNodes()
            where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
            let symbol = model.GetSymbolInfo(node).Symbol
            where symbol is not (null or INamespaceSymbol)
            let declaredIn = symbol.Locations.FirstOrDefault()?.SourceTree?.FilePath
            where declaredIn is not null && Path.GetDirectoryName(declaredIn) != Path.GetDirectoryName(file.FilePath)
            select Use.Between(file.FilePath, declaredIn);
        return [.. uses.DistinctBy(use => (use.From, use.To))];
    }

    private sealed record Use(string From, string To, string Example)
    {
        /// <summary>Between the two sibling folders at which the files' paths part.</summary>
        public static Use Between(string user, string used)
        {
            string[] from = [.. user.Split('/')[..^1], OwnFiles];
            string[] to = [.. used.Split('/')[..^1], OwnFiles];
            var depth = from.AsSpan().CommonPrefixLength(to) + 1;
            return new(string.Join('/', from[..depth]), string.Join('/', to[..depth]), $"{user} uses {used}");
        }
    }
}
