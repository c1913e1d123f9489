using FarmTwin.Core;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Cli.Hosting;

/// <summary>The files that a command's arguments name.</summary>
internal static class LocalFiles
{
    /// <summary>Wildcards are expanded here too, since Windows shells leave them to the program.</summary>
    public static IEnumerable<InputFile> Matching(string path)
    {
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
        var matches = !File.Exists(path) && path.AsSpan().ContainsAny('*', '?') && Directory.Exists(folder)
            ? Directory.GetFiles(folder, Path.GetFileName(path))
            : [];
        return matches.Order(StringComparer.Ordinal).DefaultIfEmpty(path).Select(Existing);
    }

    public static InputFile Existing(string path) => File.Exists(path)
        ? new(path, () => Open(path, File.OpenRead, "read"))
        : throw new InvalidInputException(
            path.StartsWith("--", StringComparison.Ordinal) ? $"There is no option {path}. See --help."
            : Directory.Exists(path) ? $"{path} is a folder. Name its files, such as {Path.Join(path, "*.csv")}."
            : $"There is no file {path}.");

    /// <summary>A user's own files may include any other of theirs.</summary>
    public static FileSet All() => new(Find);

    /// <summary>The files that reading this one opens.</summary>
    public static IEnumerable<InputFile> NamedBy(InputFile file, Func<InputFile, FileSet, object> read)
    {
        var named = new List<InputFile?>();
        read(file, new(path =>
        {
            named.Add(Find(path));
            return named[^1];
        }));
        return named.OfType<InputFile>().DistinctBy(other => other.Name);
    }

    public static StreamWriter Create(string path) => Open(path, File.CreateText, "written");

    /// <summary>Writes beside the file first, so that a failure leaves an earlier one whole.</summary>
    public static async Task Replace(string path, Func<Stream, Task> write)
    {
        var draft = $"{path}.{Environment.ProcessId}.part";
        var file = Open(path, _ => File.Create(draft), "written");
        try
        {
            await using (file)
            {
                await write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static InputFile? Find(string path) => File.Exists(path) ? Existing(path) : null;

    private static T Open<T>(string path, Func<string, T> open, string verb)
    {
        try
        {
            return open(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"{path} cannot be {verb}. {failure.Message}");
        }
    }
}
