using Microsoft.Data.Sqlite;

namespace FarmTwin.Silo.Sqlite;

/// <summary>A connection that prepares each statement once. It serves one thread at a time.</summary>
internal sealed class PreparedConnection : IDisposable
{
    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _prepared = [];

    public PreparedConnection(string path)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Pooling = false };
        _connection = new(settings.ToString());
        _connection.Open();
    }

    public object? Execute(string sql)
    {
        using var command = _connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    /// <summary>The arguments are $1, $2 and so on.</summary>
    public SqliteCommand Command(string sql, object[] arguments, SqliteTransaction? transaction = null)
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

    /// <returns>How many rows the statements have changed.</returns>
    public int Commit(IEnumerable<(string Sql, object[] Arguments)> statements)
    {
        using var transaction = _connection.BeginTransaction();
        var changed = statements.Sum(one => Command(one.Sql, one.Arguments, transaction).ExecuteNonQuery());
        transaction.Commit();
        return changed;
    }

    /// <summary>The connection disposes its commands with itself.</summary>
    public void Dispose() => _connection.Dispose();
}
