using System.IO.Enumeration;
using FarmTwin.Core;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Cli.Hosting;

/// <summary>The files that a command's arguments name.</summary>
internal static class LocalFiles
{
    private const string StandardInput = "-";

    /// <summary>
    /// A folder gives all the tables within it. Wildcards are expanded here too, since Windows shells leave them to the
    /// program.
    /// </summary>
    public static IEnumerable<InputFile> Matching(string path)
    {
        if (Directory.Exists(path))
        {
            return Within(path);
        }

        var folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
        var matches = !File.Exists(path) && path.AsSpan().ContainsAny('*', '?') && Directory.Exists(folder)
            ? Directory.GetFiles(folder, Path.GetFileName(path))
            : [];
        return matches.Order(StringComparer.Ordinal).DefaultIfEmpty(path).Select(Existing);
    }

    public static InputFile Existing(string path)
    {
        if (path != StandardInput && !File.Exists(path))
        {
            throw new InvalidInputException(WhyMissing(path));
        }

        using var stream = path == StandardInput ? Console.OpenStandardInput() : Open(path, File.OpenRead, "read");
        return stream.CanSeek ? new(path, () => Open(path, File.OpenRead, "read")) : Piped(path, stream);
    }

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
    /// <param name="check">Gets the path of the whole new file, before that takes the other's place.</param>
    public static async Task Replace(string path, Func<Stream, Task> write, Func<string, Task>? check = null)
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

            await (check?.Invoke(draft) ?? Task.CompletedTask);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static string WhyMissing(string path)
    {
        // The parser takes an option that it does not know for a file's name.
        if (path.StartsWith("--", StringComparison.Ordinal))
        {
            return $"There is no option {path}. See --help.";
        }

        return Directory.Exists(path) ? $"{path} is a folder. Name a file in it." : $"There is no file {path}.";
    }

    /// <summary>Links to folders are not followed, since they may lead in a circle.</summary>
    private static List<InputFile> Within(string folder)
    {
        var all = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        var paths = new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToSpecifiedFullPath(), all)
        {
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
        };
        var tables = paths
            .Where(path => Archive.MayBeTable(path) && !Archive.IsClutter(Path.GetRelativePath(folder, path)))
            .Take(Archive.MostMembers + 1)
            .Order(StringComparer.Ordinal)
            .ToList();
        if (tables.Count == 0)
        {
            throw new InvalidInputException($"There is no table in the folder {folder}.");
        }

        return tables.ConvertAll(path => Existing(path) with { IsFound = true });
    }

    /// <summary>A pipe can be read only once, so it is kept in memory.</summary>
    private static InputFile Piped(string path, Stream pipe)
    {
        var name = path == StandardInput ? "stdin" : path;
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (pipe.Read(buffer) is > 0 and var count)
        {
            InvalidInputException.ThrowIfOutside(
                bytes.Length + count, 0, Archive.MostMemberBytes, $"{name}: its bytes");
            bytes.Write(buffer, 0, count);
        }

        return InputFile.FromBytes(name, bytes.ToArray());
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
