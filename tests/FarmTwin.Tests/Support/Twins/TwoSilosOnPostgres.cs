using FarmTwin.Silo.Postgres;
using FarmTwin.Silo.Stores;
using Npgsql;

namespace FarmTwin.Tests.Support;

/// <summary>The same with its history in a PostgreSQL of its own.</summary>
public sealed class TwoSilosOnPostgres : TwoSilosOnRedis
{
    private readonly LocalPostgres _server = new();
    private PostgresDatabase? _database;

    public override async ValueTask InitializeAsync()
    {
        if (LocalPostgres.IsPossible)
        {
            await _server.Start();
            _database = await PostgresDatabase.Connect(new() { Postgres = _server.Connection });
            await base.InitializeAsync();
        }
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        _database?.Dispose();
        await _server.DisposeAsync();
    }

    internal override ISiloBuilder UseStore(ISiloBuilder silo) =>
        silo.UseTwinStore(new PostgresStore(Store(), _database!));

    internal override Action Fill() => RefuseWrites(PostgresErrorCodes.DiskFull);

    internal override Action MakeReadOnly() => RefuseWrites(PostgresErrorCodes.ReadOnlySqlTransaction);

    /// <summary>A trigger raises the server's own error for that case, part of the way through a commit.</summary>
    private Action RefuseWrites(string errorCode)
    {
        void Execute(string sql) => Task.Run(() => _server.Execute(sql)).Wait();
        Execute($"""
            CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE SQLSTATE '{errorCode}'; END $$;
            CREATE TRIGGER refusal BEFORE INSERT ON farmtwin.history
                FOR EACH ROW WHEN (NEW.turbine = 'T2' AND NEW.series = 'records') EXECUTE FUNCTION refuse()
            """);
        return () => Execute("DROP FUNCTION refuse CASCADE");
    }
}
