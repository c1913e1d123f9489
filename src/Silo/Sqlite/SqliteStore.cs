using System.Net;
using FarmTwin.Core;
using FarmTwin.Grains.History;
using FarmTwin.Silo.Stores;
using Orleans.Configuration;
using Orleans.Storage;

namespace FarmTwin.Silo.Sqlite;

/// <summary>The embedded store: one SQLite file, and a cluster of one silo.</summary>
/// <param name="clientPort">Where Orleans clients may connect, on loopback; null for nowhere.</param>
internal sealed class SqliteStore(SqliteDatabase database, int? clientPort = null) : IStoreProvider
{
    /// <summary>Only part of the silo's name: nothing listens on it.</summary>
    private const int NominalPort = 11111;

    public IHistoryStore History { get; } = new SqliteHistoryStore(database);

    /// <summary>On an ephemeral port, so that any number can run on a machine.</summary>
    public void UseMembership(ISiloBuilder silo) => silo
        .UseLocalhostClustering(NominalPort, Ports.RequireFree(IPAddress.Loopback, clientPort ?? 0))
        .Configure<EndpointOptions>(options => options.SiloListeningEndpoint = new(IPAddress.Loopback, 0));

    /// <summary>There is no other silo to resume a study, and this one asks its studies as it starts.</summary>
    public void UseReminders(ISiloBuilder silo)
    {
    }

    public Func<IServiceProvider, IGrainStorage> UseGrainState(ISiloBuilder silo) =>
        services => new SqliteGrainStorage(database, services.GetRequiredService<IGrainStorageSerializer>());

    /// <summary>The database words its own failures, and a file is never away for a while.</summary>
    public StoreException? Explain(Exception failure) => null;

    public void Dispose() => database.Dispose();
}
