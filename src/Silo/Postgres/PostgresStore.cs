using FarmTwin.Core;
using FarmTwin.Grains.History;
using FarmTwin.Silo.Redis;
using FarmTwin.Silo.Stores;
using Orleans.Storage;

namespace FarmTwin.Silo.Postgres;

/// <summary>A cluster's store with its history on disk. Redis keeps membership, reminders and grain state.</summary>
internal sealed class PostgresStore(RedisStore redis, PostgresDatabase postgres) : IStoreProvider
{
    public IHistoryStore History => postgres.History;

    public void UseMembership(ISiloBuilder silo) => redis.UseMembership(silo);

    public void UseReminders(ISiloBuilder silo) => redis.UseReminders(silo);

    public Func<IServiceProvider, IGrainStorage> UseGrainState(ISiloBuilder silo) => redis.UseGrainState(silo);

    public StoreException? Explain(Exception failure) => PostgresDatabase.Explain(failure) ?? redis.Explain(failure);

    public void Dispose()
    {
        postgres.Dispose();
        redis.Dispose();
    }
}
