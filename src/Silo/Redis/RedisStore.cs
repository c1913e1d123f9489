using FarmTwin.Core;
using FarmTwin.Grains.History;
using FarmTwin.Hosting;
using FarmTwin.Silo.Stores;
using Orleans.Configuration;
using Orleans.Storage;

namespace FarmTwin.Silo.Redis;

/// <summary>A cluster's store, which has everything in one Redis.</summary>
internal sealed class RedisStore(Cluster cluster) : IStoreProvider
{
    private const string Provider = "redis";

    /// <summary>Three missed probes make a silo dead. A shorter time would take a busy silo for one.</summary>
    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan TableRefresh = TimeSpan.FromSeconds(5);

    public IHistoryStore History { get; } = new RedisHistoryStore(cluster.Redis.GetDatabase(), cluster.Settings.Name);

    public void UseMembership(ISiloBuilder silo)
    {
        var settings = cluster.Settings;
        var address = settings.ResolveAddress();
        silo.Services.AddSingleton(cluster).AddHostedService<DeploymentCheck>();
        silo.Configure<ClusterOptions>(cluster.Configure)
            .UseRedisClustering(cluster.Configure)
            .ConfigureEndpoints(
                address, Ports.RequireFree(address, settings.SiloPort), Ports.RequireFree(address, settings.ClientPort))
            .Configure<ClusterMembershipOptions>(options =>
            {
                options.ProbeTimeout = ProbeTimeout;
                options.TableRefreshTimeout = TableRefresh;
            });
        if (settings.Tls is { } tls)
        {
            silo.UseTls(tls.ForOrleans());
        }
    }

    public void UseReminders(ISiloBuilder silo) => silo.UseRedisReminderService(reminders =>
    {
        reminders.ConfigurationOptions = cluster.Options;
        reminders.CreateMultiplexer = cluster.Share;
    });

    public Func<IServiceProvider, IGrainStorage> UseGrainState(ISiloBuilder silo)
    {
        silo.AddRedisGrainStorage(Provider, state =>
        {
            state.ConfigurationOptions = cluster.Options;
            state.CreateMultiplexer = cluster.Share;
            state.DeleteStateOnClear = true;
        });
        return services => services.GetRequiredKeyedService<IGrainStorage>(Provider);
    }

    public StoreException? Explain(Exception failure) => RedisFailure.Of(failure);

    public void Dispose() => cluster.Dispose();
}
