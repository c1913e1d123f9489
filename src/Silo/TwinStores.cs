using FarmTwin.Grains;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Studies;
using FarmTwin.Hosting;
using FarmTwin.Silo.Redis;
using FarmTwin.Silo.Sqlite;
using FarmTwin.Silo.Watching;
using Orleans.Configuration;
using Orleans.Providers;
using Orleans.Runtime.Hosting;
using Orleans.Serialization;
using Orleans.Storage;

namespace FarmTwin.Silo;

/// <summary>
/// Sets a silo up to host the twin's grains on a store, which the caller disposes after it has stopped.
/// </summary>
internal static class TwinStores
{
    private const string RedisProvider = "redis";

    public static ISiloBuilder UseTwinStore(this ISiloBuilder silo, SqliteDatabase database) => silo.UseTwinStore(
        new SqliteHistoryStore(database),
        services => new SqliteGrainStorage(database, services.GetRequiredService<IGrainStorageSerializer>()));

    public static ISiloBuilder UseTwinStore(this ISiloBuilder silo, Cluster cluster) => silo
        .AddRedisGrainStorage(RedisProvider, state =>
        {
            state.ConfigurationOptions = cluster.Options;
            state.CreateMultiplexer = cluster.Share;
            state.DeleteStateOnClear = true;
        })
        .UseRedisReminderService(reminders =>
            (reminders.ConfigurationOptions, reminders.CreateMultiplexer) = (cluster.Options, cluster.Share))
        .UseTwinStore(
            new RedisHistoryStore(cluster.Redis.GetDatabase(), cluster.Settings.Name),
            services => services.GetRequiredKeyedService<IGrainStorage>(RedisProvider));

    private static ISiloBuilder UseTwinStore(
        this ISiloBuilder silo, IHistoryStore history, Func<IServiceProvider, IGrainStorage> state) => silo
        .UseSystemTextJsonGrainStorageSerializer()
        .Configure<SystemTextJsonGrainStorageSerializerOptions>(
            options => TwinSerialization.ForStorage(options.JsonSerializerOptions))
        .Configure<SiloMessagingOptions>(Messaging.Configure)
        .ConfigureServices(services => services
            .AddFarmTwinSerialization()
            .AddSingleton<ComputePool>()
            .AddTransient<Newcomers>()
            .AddSingleton<StoreWatch>()
            .AddSingleton<IHistoryStore>(
                provider => ActivatorUtilities.CreateInstance<WatchedHistoryStore>(provider, history))
            .AddGrainStorage(
                ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME,
                (provider, _) => ActivatorUtilities.CreateInstance<WatchedGrainStorage>(provider, state(provider))));
}
