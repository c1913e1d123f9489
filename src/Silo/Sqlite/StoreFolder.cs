using FarmTwin.Core;

namespace FarmTwin.Silo.Sqlite;

/// <summary>The embedded store's folder, held by one process at a time. The system frees the lock if it dies.</summary>
internal sealed class StoreFolder : IDisposable
{
    private const string LockFile = "lock";
    private const string AddressFile = "server-address";

    private readonly string _path;
    private readonly bool _isNew;
    private readonly FileStream _lock;

    private StoreFolder(string path, bool isNew, FileStream held)
    {
        _path = path;
        _isNew = isNew;
        _lock = held;
        File.Delete(Path.Combine(path, AddressFile));
    }

    public string DatabasePath => Path.Combine(_path, "twin.db");

    /// <summary>Null while another process holds the folder.</summary>
    public static StoreFolder? TryHold(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
        {
            throw new InvalidInputException($"--store takes a folder, and '{path}' is not one.");
        }

        var isNew = !Directory.Exists(path);
        var lockPath = Path.Combine(Directory.CreateDirectory(path).FullName, LockFile);
        try
        {
            return new(path, isNew, new(lockPath, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None));
        }
        catch (IOException) when (File.Exists(lockPath) || !Directory.Exists(path))
        {
            return null;
        }
    }

    /// <summary>Where the process that holds the folder serves it; null if it does not.</summary>
    public static Uri? ServerOf(string path)
    {
        try
        {
            return Uri.TryCreate(File.ReadAllText(Path.Combine(path, AddressFile)), UriKind.Absolute, out var address)
                ? address
                : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>Lets other commands on this store find the server. On a full disk they must name it.</summary>
    public void Announce(Uri address)
    {
        var draft = Path.Combine(_path, AddressFile + ".new");
        try
        {
            File.WriteAllText(draft, address.ToString());
            File.Move(draft, Path.Combine(_path, AddressFile), overwrite: true);
        }
        catch (IOException)
        {
            File.Delete(draft);
        }
    }

    /// <summary>A folder that was made for nothing is removed again.</summary>
    public void Dispose()
    {
        File.Delete(Path.Combine(_path, AddressFile));
        if (_isNew && !OperatingSystem.IsWindows() && Directory.GetFileSystemEntries(_path).Length == 1)
        {
            // While the lock is still held, so that no other command is left holding a file that has gone.
            Directory.Delete(_path, recursive: true);
        }

        _lock.Dispose();
    }
}
