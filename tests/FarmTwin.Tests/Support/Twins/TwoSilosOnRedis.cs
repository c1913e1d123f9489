using FarmTwin.Hosting;
using FarmTwin.Silo.Redis;
using FarmTwin.Silo.Stores;

namespace FarmTwin.Tests.Support;

/// <summary>The same on a Redis of its own, where there is one to start.</summary>
public class TwoSilosOnRedis : TwoSilos
{
    private readonly LocalCluster _servers = new();
    private Hosting.Cluster? _connection;

    public override async ValueTask InitializeAsync()
    {
        if (LocalCluster.IsPossible)
        {
            await _servers.StartRedis();
            _connection = await Hosting.Cluster.Connect(new ClusterSettings { Redis = _servers.Connection });
            await base.InitializeAsync();
        }
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        _connection?.Dispose();
        await _servers.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    internal override ISiloBuilder UseStore(ISiloBuilder silo) => silo.UseTwinStore(Store());

    internal RedisStore Store() => new(_connection!);

    internal override Action Fill() => SwitchOn("maxmemory");

    internal override Action MakeReadOnly() => SwitchOn("min-replicas-to-write");

    internal override async Task CutStateShort(string name, IAddressable grain)
    {
        var redis = _connection!.Redis.GetDatabase();
        var key = _connection.Redis.GetServers()[0].Keys(pattern: $"*/state/{grain.GetGrainId()}/{name}").Single();
        await redis.HashSetAsync(key, "data", ((byte[]?)await redis.HashGetAsync(key, "data"))![..40]);
    }

    private Action SwitchOn(string limit)
    {
        var server = _connection!.Redis.GetServers()[0];
        server.ConfigSet(limit, 1);
        return () => server.ConfigSet(limit, 0);
    }
}
