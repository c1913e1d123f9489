using System.Globalization;
using FarmTwin.Core;
using Microsoft.Data.Sqlite;

namespace FarmTwin.Silo.Sqlite;

/// <summary>
/// The embedded store's one file, made at the first write. A commit is on disk before it returns, so neither a killed
/// process nor a power cut loses or tears it.
/// </summary>
internal sealed class SqliteDatabase : IDisposable
{
    private const int SchemaVersion = 1;

    private const string Schema = """
        CREATE TABLE IF NOT EXISTS grain_state (
            grain TEXT NOT NULL, name TEXT NOT NULL, version INTEGER NOT NULL, value BLOB NOT NULL,
            PRIMARY KEY (grain, name));
        CREATE TABLE IF NOT EXISTS history (
            farm TEXT NOT NULL, turbine TEXT NOT NULL, series TEXT NOT NULL, day INTEGER NOT NULL, value BLOB NOT NULL,
            PRIMARY KEY (farm, turbine, series, day));
        """;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, SqliteCommand> _prepared = [];
    private readonly string _path;
    private SqliteConnection? _connection;

    public SqliteDatabase(string path)
    {
        _path = path;
        _connection = File.Exists(path) ? InTurn(() => Open(path)) : null;
    }

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object[] arguments) => InTurn(() =>
    {
        using var reader = _connection is null ? null : Command(sql, arguments, transaction: null).ExecuteReader();
        var rows = new List<T>();
        while (reader?.Read() ?? false)
        {
            rows.Add(read(reader));
        }

        return rows;
    });

    /// <summary>Runs the statements in one transaction, and returns how many rows they changed.</summary>
    public int Commit(params IEnumerable<(string Sql, object[] Arguments)> statements) => InTurn(() =>
    {
        _connection ??= Open(_path);
        using var transaction = _connection.BeginTransaction();
        var changed = statements.Sum(
            statement => Command(statement.Sql, statement.Arguments, transaction).ExecuteNonQuery());
        transaction.Commit();
        return changed;
    });

    public void Dispose()
    {
        lock (_gate)
        {
            _connection?.Dispose();
        }
    }

    private static SqliteConnection Open(string path)
    {
        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Pooling = false }.ToString());
        try
        {
            connection.Open();
            var version = Convert.ToInt32(Execute(connection, "PRAGMA user_version"), CultureInfo.InvariantCulture);
            if (version > SchemaVersion)
            {
                throw new InvalidInputException(
                    $"The store {path} has format {version}, which needs a newer FarmTwin.");
            }

            Execute(connection, "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
            if (version < SchemaVersion)
            {
                Execute(connection, $"{Schema} PRAGMA user_version = {SchemaVersion}");
            }

            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private static object? Execute(SqliteConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    /// <summary>The arguments are $1, $2 and so on. The connection disposes its commands with itself.</summary>
    private SqliteCommand Command(string sql, object[] arguments, SqliteTransaction? transaction)
    {
        if (!_prepared.TryGetValue(sql, out var command))
        {
            _prepared[sql] = command = new(sql, _connection);
            command.Parameters.AddRange(arguments.Select((_, index) => new SqliteParameter($"${index + 1}", null)));
        }

        command.Transaction = transaction;
        for (var index = 0; index < arguments.Length; index++)
        {
            command.Parameters[index].Value = arguments[index];
        }

        return command;
    }

    private T InTurn<T>(Func<T> work)
    {
        try
        {
            lock (_gate)
            {
                return work();
            }
        }
        catch (SqliteException failure)
        {
            var cause = failure.SqliteErrorCode switch
            {
                SQLitePCL.raw.SQLITE_FULL => "is on a full disk. It has lost nothing; make room, and try again",
                SQLitePCL.raw.SQLITE_READONLY => "is read-only. It has lost nothing; let this user write to it",
                SQLitePCL.raw.SQLITE_IOERR => "cannot be read or written. Check that its disk has room",
                _ => "cannot be used",
            };
            throw new StoreException($"The store {_path} {cause}. {failure.Message}");
        }
    }
}
