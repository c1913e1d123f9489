using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;
using FarmTwin.Hosting;
using Orleans.Configuration;
using Orleans.Providers;
using Orleans.Runtime.Hosting;
using Orleans.Storage;

namespace FarmTwin.Silo.Stores;

/// <summary>Sets a silo up to host the twin's grains.</summary>
internal static class TwinSilo
{
    public static ISiloBuilder UseTwin(this ISiloBuilder silo, IStoreProvider store)
    {
        store.UseMembership(silo);
        return silo.UseTwinStore(store);
    }

    /// <summary>All but the membership, for a silo whose cluster is set up in another way.</summary>
    public static ISiloBuilder UseTwinStore(this ISiloBuilder silo, IStoreProvider store)
    {
        store.UseReminders(silo);
        var grainState = store.UseGrainState(silo);
        return silo
            .Configure<SiloMessagingOptions>(Messaging.Configure)
            .ConfigureServices(services => services
                .AddFarmTwinSerialization()
                .AddSingleton<IGrainStorageSerializer, CheckedStateSerializer>()
                .AddSingleton<ComputePool>()
                .AddSingleton<LargeCommits>()
                .AddTransient<Newcomers>()
                .AddSingleton(provider => ActivatorUtilities.CreateInstance<StoreWatch>(provider, store))
                .AddSingleton<IHistoryStore>(
                    provider => ActivatorUtilities.CreateInstance<WatchedHistoryStore>(provider, store.History))
                .AddGrainStorage(
                    ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME,
                    (provider, _) =>
                        ActivatorUtilities.CreateInstance<WatchedGrainStorage>(provider, grainState(provider))));
    }
}
