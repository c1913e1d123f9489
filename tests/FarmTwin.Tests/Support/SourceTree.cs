using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FarmTwin.Tests.Support;

/// <summary>The product's source as the compiler sees it, for the rules that hold for all of it.</summary>
internal static class SourceTree
{
    public static string Root { get; } = Path.Combine(ReferenceData.Repository, "src");

    public static TheoryData<string> Projects => [.. ProjectNames];

    public static IEnumerable<string> ProjectNames =>
        Directory.GetDirectories(Root).Select(folder => Path.GetFileName(folder)).Order(StringComparer.Ordinal);

    /// <summary>Each file's path is relative to its project, with forward slashes.</summary>
    public static List<SyntaxTree> Files(string project)
    {
        var folder = Path.Combine(Root, project);
        return
        [
            .. from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
               let path = Path.GetRelativePath(folder, file).Replace('\\', '/')
               where path.Split('/')[0] is not ("bin" or "obj")
               select CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: path),
        ];
    }

    /// <summary>Against the assemblies that the tests run with, and so without code that generators add.</summary>
    public static CSharpCompilation Compile(string project)
    {
        var name = project == "Cli" ? "farmtwin" : $"FarmTwin.{project}";
        var implicitUsings = Directory
            .GetFiles(Path.Combine(Root, project, "obj"), "*.GlobalUsings.g.cs", SearchOption.AllDirectories)
            .First();
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != name)
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create(
            name, [.. Files(project), CSharpSyntaxTree.ParseText(File.ReadAllText(implicitUsings))], libraries);
    }
}
