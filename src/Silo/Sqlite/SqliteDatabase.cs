using System.Globalization;
using System.Runtime.ExceptionServices;
using FarmTwin.Core;
using FarmTwin.Grains.Interfaces;
using Microsoft.Data.Sqlite;

namespace FarmTwin.Silo.Sqlite;

/// <summary>
/// The embedded store's one file, made at the first write. A commit is on disk before it returns, so neither a killed
/// process nor a power cut loses or tears it. Reads have a connection of their own, and never wait for a commit.
/// </summary>
internal sealed class SqliteDatabase : IDisposable
{
    private const string Schema = """
        CREATE TABLE IF NOT EXISTS grain_state (
            grain TEXT NOT NULL, name TEXT NOT NULL, version INTEGER NOT NULL, value BLOB NOT NULL,
            PRIMARY KEY (grain, name));
        CREATE TABLE IF NOT EXISTS history (
            farm TEXT NOT NULL, turbine TEXT NOT NULL, series TEXT NOT NULL, day INTEGER NOT NULL, value BLOB NOT NULL,
            PRIMARY KEY (farm, turbine, series, day));
        """;

    /// <summary>Not a lock, so that those who wait behind a large import hold no thread.</summary>
    private readonly SemaphoreSlim _writing = new(1);

    private readonly Lock _reading = new();
    private readonly string _path;
    private volatile PreparedConnection? _writer;
    private PreparedConnection? _reader;

    public SqliteDatabase(string path)
    {
        _path = path;
        if (new FileInfo(path) is { Exists: true, Length: 0 })
        {
            throw new DamagedException(
                $"The store {path} is an empty file, so what it held is lost. Delete it, and restore a backup.");
        }

        if (File.Exists(path))
        {
            Worded(Open);
        }
    }

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object[] arguments) => Worded(() =>
    {
        var rows = new List<T>();
        lock (_reading)
        {
            if (_writer is null && _reader is null)
            {
                return rows;
            }
            _reader ??= new(_path);
            using var reader = _reader.Command(sql, arguments).ExecuteReader();
            while (reader.Read())
            {
                rows.Add(read(reader));
            }
        }

        return rows;
    });

    /// <summary>Runs the statements in one transaction, and returns how many rows they changed.</summary>
    public async Task<int> Commit(params IEnumerable<(string Sql, object[] Arguments)> statements)
    {
        await _writing.WaitAsync().ConfigureAwait(false);
        try
        {
            return Worded(() => Writer().Commit(statements));
        }
        finally
        {
            _writing.Release();
        }
    }

    /// <summary>Runs a pragma on the connection that writes, outside any transaction.</summary>
    public void Configure(string pragma)
    {
        _writing.Wait();
        try
        {
            Worded(() => Writer().Execute(pragma));
        }
        finally
        {
            _writing.Release();
        }
    }

    /// <summary>The writer goes last, since the last connection to close folds the log back into the file.</summary>
    public void Dispose()
    {
        lock (_reading)
        {
            _reader?.Dispose();
        }

        _writing.Wait();
        _writer?.Dispose();
        _writing.Release();
    }

    private PreparedConnection Writer()
    {
        if (_writer is null)
        {
            lock (_reading)
            {
                _reader?.Dispose();
                _reader = null;
                Open()?.Throw();
            }
        }

        return _writer!;
    }

    /// <summary>
    /// Two connections need a file of shared memory. Where the disk has no room for that, one alone can still read.
    /// </summary>
    /// <returns>Why there is no writer; null if there is one.</returns>
    private ExceptionDispatchInfo? Open()
    {
        try
        {
            _writer = OpenWriter();
            return null;
        }
        catch (SqliteException failure)
            when (failure.SqliteErrorCode is SQLitePCL.raw.SQLITE_FULL or SQLitePCL.raw.SQLITE_IOERR)
        {
            if (new FileInfo(_path) is { Exists: true, Length: > 0 })
            {
                _reader = new(_path);
                _reader.Execute("PRAGMA locking_mode = EXCLUSIVE");
                RefuseNewer(_reader);
            }
            else
            {
                File.Delete(_path);
            }

            return ExceptionDispatchInfo.Capture(failure);
        }
    }

    /// <returns>The store's format.</returns>
    private int RefuseNewer(PreparedConnection connection)
    {
        var format = Convert.ToInt32(connection.Execute("PRAGMA user_version"), CultureInfo.InvariantCulture);
        StoreFormat.RefuseNewer(format, $"The store {_path}");
        return format;
    }

    /// <summary>
    /// An older store is marked with today's format at once, so that no older program opens it again.
    /// </summary>
    private PreparedConnection OpenWriter()
    {
        var connection = new PreparedConnection(_path);
        try
        {
            var format = RefuseNewer(connection);
            connection.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
            if (format < StoreFormat.Current)
            {
                connection.Execute($"{Schema} PRAGMA user_version = {StoreFormat.Current}");
            }

            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private T Worded<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException failure)
        {
            var cause = failure.SqliteErrorCode switch
            {
                SQLitePCL.raw.SQLITE_FULL => "is on a full disk. It has lost nothing; make room, and try again",
                SQLitePCL.raw.SQLITE_READONLY => "is read-only. It has lost nothing; let this user write to it",
                SQLitePCL.raw.SQLITE_IOERR => "cannot be read or written. Check that its disk has room",
                SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB =>
                    "is damaged. Back up the farms that still open, and restore into a new store",
                _ => "cannot be used",
            };
            throw new StoreException($"The store {_path} {cause}. {failure.Message}");
        }
    }
}
