using FarmTwin.Core;
using Npgsql;

namespace FarmTwin.Silo.Postgres;

/// <summary>The twin's tables, in the schema <c>farmtwin</c>. Any number of twins can share them.</summary>
internal static class PostgresSchema
{
    /// <summary>Each runs once, in order. A released one is never changed; add another.</summary>
    public static ImmutableArray<string> Migrations { get; } =
    [
        """
        CREATE TABLE farmtwin.twins (name text PRIMARY KEY, id uuid NOT NULL);
        CREATE TABLE farmtwin.history (
            twin text COLLATE "C" NOT NULL,
            farm text COLLATE "C" NOT NULL,
            turbine text COLLATE "C" NOT NULL,
            series text COLLATE "C" NOT NULL,
            day integer NOT NULL,
            value bytea NOT NULL,
            PRIMARY KEY (twin, farm, turbine, series, day));
        -- Floats hardly compress, and live records write the last day again and again.
        ALTER TABLE farmtwin.history ALTER COLUMN value SET STORAGE EXTERNAL;
        """,
    ];

    /// <summary>All that are due, or none. Silos that start together take turns.</summary>
    public static async Task Migrate(NpgsqlDataSource source, ImmutableArray<string> migrations)
    {
        await using var connection = await source.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        async Task<object?> Run(string sql)
        {
            await using var command = new NpgsqlCommand(sql, connection) { CommandTimeout = 0 };
            return await command.ExecuteScalarAsync();
        }

        await Run("SELECT pg_advisory_xact_lock(hashtext('farmtwin'))");
        if (await Run("SELECT to_regclass('farmtwin.migrations')::text") is DBNull)
        {
            await Run(
                "CREATE SCHEMA IF NOT EXISTS farmtwin; CREATE TABLE farmtwin.migrations (number integer PRIMARY KEY)");
        }

        var done = (int)(await Run("SELECT coalesce(max(number), 0) FROM farmtwin.migrations"))!;
        if (done > migrations.Length)
        {
            throw new InvalidInputException(
                $"The tables in PostgreSQL have version {done}, which needs a newer FarmTwin.");
        }

        foreach (var (index, sql) in migrations.Index().Skip(done))
        {
            await Run(sql);
            await Run($"INSERT INTO farmtwin.migrations VALUES ({index + 1})");
        }

        await transaction.CommitAsync();
    }

    /// <summary>Made on first use. It tells this database from any other that has a twin of the same name.</summary>
    public static async Task<Guid> IdOf(NpgsqlDataSource source, string twin)
    {
        await using var command = source.CreateCommand("""
            INSERT INTO farmtwin.twins VALUES ($1, $2)
            ON CONFLICT (name) DO UPDATE SET name = excluded.name RETURNING id
            """);
        command.Parameters.Add(new() { Value = twin });
        command.Parameters.Add(new() { Value = Guid.NewGuid() });
        return (Guid)(await command.ExecuteScalarAsync())!;
    }
}
