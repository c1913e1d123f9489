using System.Net.Sockets;
using FarmTwin.Core;
using FarmTwin.Hosting;
using Npgsql;

namespace FarmTwin.Silo.Postgres;

/// <summary>A process's connections to the PostgreSQL that holds its twin's history.</summary>
/// <param name="Id">That of the twin in this database.</param>
internal sealed record PostgresDatabase(NpgsqlDataSource Source, Guid Id, PostgresHistoryStore History) : IDisposable
{
    /// <summary>The server has ended a transaction whose silo stood still.</summary>
    private const string IdleTooLong = "25P03";

    /// <summary>Brings the tables up to date.</summary>
    public static async Task<PostgresDatabase> Connect(ClusterSettings settings)
    {
        var connection = Parse(settings);
        var source = NpgsqlDataSource.Create(connection);
        try
        {
            await PostgresSchema.Migrate(source, PostgresSchema.Migrations);
            return new(source, await PostgresSchema.IdOf(source, settings.Name), new(source, settings.Name));
        }
        catch (Exception failure)
        {
            await source.DisposeAsync();
            if (failure is NpgsqlException or SocketException)
            {
                throw new StoreException($"PostgreSQL at {connection.Host}:{connection.Port} cannot be used. "
                    + $"Check that it runs, and its database, user and password. {failure.GetBaseException().Message}");
            }

            throw;
        }
    }

    /// <summary>Null if the failure is not PostgreSQL's.</summary>
    public static StoreException? Explain(Exception failure) => failure switch
    {
        PostgresException { SqlState: PostgresErrorCodes.DiskFull or PostgresErrorCodes.ReadOnlySqlTransaction } =>
            new StoreException($"PostgreSQL is full or takes no writes, and has lost nothing. {failure.Message}"),
        NpgsqlException { IsTransient: true }
            or PostgresException { SqlState: IdleTooLong } =>
            new StoreUnreachableException("PostgreSQL does not answer."),
        NpgsqlException => new StoreException($"PostgreSQL has refused a call. {failure.Message}"),
        _ => null,
    };

    public void Dispose() => Source.Dispose();

    /// <summary>What the user's connection leaves open is set to suit a silo.</summary>
    private static NpgsqlConnectionStringBuilder Parse(ClusterSettings settings)
    {
        // A server takes 100 connections by default. A silo that hangs must not keep its rows locked.
        const string Usual = "Maximum Pool Size=20;Max Auto Prepare=16;GSS Encryption Mode=Disable;"
            + "Options='-c idle_in_transaction_session_timeout=15000'";
        try
        {
            var connection = new NpgsqlConnectionStringBuilder($"{Usual};{settings.Postgres}");
            connection.Password = settings.PostgresPassword ?? connection.Password;
            return string.IsNullOrEmpty(connection.Host) ? throw new FormatException() : connection;
        }
        catch (Exception flaw) when (flaw is ArgumentException or FormatException)
        {
            // The library's message may quote the password.
            throw new InvalidInputException("The PostgreSQL connection takes the form Host=…;Database=…;Username=….");
        }
    }
}
