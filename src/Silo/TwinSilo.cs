using System.Net;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Studies;
using FarmTwin.Silo.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Providers;
using Orleans.Runtime.Hosting;
using Orleans.Serialization;
using Orleans.Storage;

namespace FarmTwin.Silo;

/// <summary>Sets a silo up to host the twin.</summary>
internal static class TwinSilo
{
    /// <summary>Only part of the silo's name: nothing listens on it.</summary>
    private const int NominalPort = 11111;

    /// <summary>An import is committed in one call, and the largest takes longer than Orleans' 30 seconds.</summary>
    private static readonly TimeSpan ResponseTimeout = TimeSpan.FromMinutes(5);

    /// <summary>The twin's grains on a SQLite store, which the caller disposes after the silo has stopped.</summary>
    public static ISiloBuilder UseTwinStore(this ISiloBuilder silo, SqliteDatabase database) => silo
        .UseSystemTextJsonGrainStorageSerializer()
        .Configure<SystemTextJsonGrainStorageSerializerOptions>(
            options => TwinSerialization.ForStorage(options.JsonSerializerOptions))
        .Configure<SiloMessagingOptions>(options => options.ResponseTimeout = ResponseTimeout)
        .ConfigureServices(services => services
            .AddFarmTwinSerialization()
            .AddSingleton<ComputePool>()
            .AddSingleton<IHistoryStore>(new SqliteHistoryStore(database))
            .AddGrainStorage(
                ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME,
                (provider, _) =>
                    new SqliteGrainStorage(database, provider.GetRequiredService<IGrainStorageSerializer>())));

    /// <summary>A cluster of one, on an ephemeral port, so that any number can run on a machine.</summary>
    /// <param name="clientPort">Where Orleans clients may connect, on loopback; null for nowhere.</param>
    public static ISiloBuilder UseEmbeddedCluster(this ISiloBuilder silo, int? clientPort) => silo
        .UseLocalhostClustering(NominalPort, gatewayPort: clientPort ?? 0)
        .Configure<EndpointOptions>(options => options.SiloListeningEndpoint = new(IPAddress.Loopback, 0));
}
