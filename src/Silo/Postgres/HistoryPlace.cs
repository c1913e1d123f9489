using FarmTwin.Core;
using FarmTwin.Grains.History;
using FarmTwin.Hosting;
using FarmTwin.Silo.Redis;
using FarmTwin.Silo.Stores;
using StackExchange.Redis;

namespace FarmTwin.Silo.Postgres;

/// <summary>
/// Where a cluster's history is. Redis notes it, since a silo that looked elsewhere would find every farm empty.
/// </summary>
internal sealed class HistoryPlace(Cluster cluster)
{
    private const string Moving = "moving";
    private const string MoveCommand = "'farmtwin move-history'";
    private const int DaysAPage = 64;

    private readonly IDatabase _redis = cluster.Redis.GetDatabase();

    private ClusterSettings Settings => cluster.Settings;

    /// <summary>
    /// Holds the twin's id in PostgreSQL, or that a move is under way. Without it the history is in Redis.
    /// </summary>
    private string Key => $"{Settings.Name}/history-place";

    /// <summary>Each silo that keeps history in Redis listens here, only so that it can be counted.</summary>
    private RedisChannel RedisSilos => RedisChannel.Literal($"{Settings.Name}/silos-with-history-in-redis");

    private RedisHistoryStore InRedis => new(_redis, Settings.Name);

    /// <summary>The store that the settings name, if that is where the history is.</summary>
    public async Task<IStoreProvider> OpenStore()
    {
        if (Settings.Postgres is null or "")
        {
            await cluster.Redis.GetSubscriber().SubscribeAsync(RedisSilos);
            return await Read() is null
                ? new RedisStore(cluster)
                : throw new InvalidInputException(
                    $"This twin's history is in PostgreSQL, or on its way. Set {ClusterSettings.Section}:Postgres.");
        }

        var postgres = await PostgresDatabase.Connect(Settings);
        try
        {
            await RequireHistoryIn(postgres);
            return new PostgresStore(new(cluster), postgres);
        }
        catch
        {
            postgres.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Redis gives its history up only once PostgreSQL has all of it, so a broken move can be run again.
    /// </summary>
    /// <returns>How many values it has copied.</returns>
    public async Task<long> MoveTo(PostgresDatabase postgres)
    {
        var place = await Read();
        var copied = 0L;
        if (place is null or Moving)
        {
            await Claim(postgres, Moving, isFirst: place is null);
            await postgres.History.DeleteAll();
            foreach (var farm in await InRedis.ListFarms())
            {
                copied += await Copy(farm, postgres.History);
            }

            await _redis.StringSetAsync(Key, $"{postgres.Id}");
        }

        await RequireHistoryIn(postgres);
        await Task.WhenAll((await InRedis.ListFarms()).Select(InRedis.DeleteFarm));
        return copied;
    }

    private async Task<string?> Read() => await _redis.StringGetAsync(Key);

    private async Task RequireHistoryIn(PostgresDatabase postgres)
    {
        var place = await Read();
        if (place is null && await InRedis.ListFarms() is [])
        {
            place = $"{postgres.Id}";
            await Claim(postgres, place, isFirst: true);
        }

        if (place != $"{postgres.Id}")
        {
            throw new InvalidInputException(place is null or Moving
                ? $"This twin's history is still in Redis. Stop its silos, and run {MoveCommand}."
                : "This twin's history is in another PostgreSQL database than the one that is named.");
        }
    }

    /// <summary>The note goes first, so a silo that starts meanwhile is either counted or refused.</summary>
    private async Task Claim(PostgresDatabase postgres, string place, bool isFirst)
    {
        // Another silo of a new cluster may have made the same claim, and have begun to write.
        if (isFirst && await postgres.History.HoldsAnything() && await Read() != place)
        {
            throw new InvalidInputException(
                $"PostgreSQL has the history of a twin '{Settings.Name}' that this Redis does not know.");
        }

        await _redis.StringSetAsync(Key, place);
        if (await _redis.PublishAsync(RedisSilos, "") is > 0 and var silos)
        {
            await _redis.KeyDeleteAsync(Key);
            throw new InvalidInputException(
                $"{silos} of this twin's silos keep its history in Redis. Stop them first.");
        }
    }

    private async Task<long> Copy(string farm, PostgresHistoryStore target)
    {
        var copied = 0L;
        foreach (var series in await InRedis.List(farm))
        {
            var source = new FarmHistory(InRedis, farm).Raw(series.Turbine, series.Name);
            await foreach (var days in source.Scan().Chunk(DaysAPage))
            {
                await target.Write([.. days.Select(day => new HistoryChange.Put(series, day.Day, day.Stored))]);
                copied += days.Length;
            }
        }

        return copied;
    }
}
