using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Yaml;

/// <summary>
/// The files that a file may name. For an upload they are the upload's own, so nothing else can be read.
/// </summary>
/// <param name="find">Gives the file at a path without "." and inner ".." steps, or null.</param>
internal sealed class FileSet(Func<string, InputFile?> find)
{
    public static FileSet None { get; } = new(_ => null);

    public static FileSet Of(IEnumerable<InputFile> files)
    {
        var byPath = files.ToLookup(file => Normal(file.Name));
        return new(path => byPath[path].FirstOrDefault());
    }

    public InputFile? At(string path) => find(Normal(path));

    /// <summary>The file at a path relative to another file; null if there is none.</summary>
    public InputFile? Beside(InputFile file, string path) =>
        find(Normal(Path.IsPathRooted(path) ? path : $"{file.Name}/../{path}"));

    private static string Normal(string path)
    {
        var steps = new List<string>();
        foreach (var step in path.Split('/', '\\').Where((step, index) => step != "." && (step != "" || index == 0)))
        {
            if (step == ".." && steps is [.., not (".." or "")])
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }
}
