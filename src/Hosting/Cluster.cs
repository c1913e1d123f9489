using FarmTwin.Core;
using FarmTwin.Grains.Interfaces;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using StackExchange.Redis;

namespace FarmTwin.Hosting;

/// <summary>A process's one connection to its cluster's Redis. After a loss it connects again by itself.</summary>
internal sealed class Cluster(ClusterSettings settings, ConfigurationOptions options, IConnectionMultiplexer redis)
    : IDisposable
{
    private const int ReconnectMs = 500;

    /// <summary>The largest import is one command.</summary>
    private const int CommandTimeoutMs = 60_000;

    public ClusterSettings Settings => settings;

    public ConfigurationOptions Options => options;

    public IConnectionMultiplexer Redis => redis;

    public static async Task<Cluster> Connect(ClusterSettings settings)
    {
        settings.Validate();
        var options = Parse(settings);
        Cluster? cluster = null;
        try
        {
            cluster = new(settings, options, await ConnectionMultiplexer.ConnectAsync(options));
            cluster.RequireOneServer();
            await cluster.RequireKnownFormat();
            return cluster;
        }
        catch (Exception failure)
        {
            cluster?.Dispose();
            if (failure is RedisException)
            {
                throw new StoreException($"Redis at {options.ToString(includePassword: false).Split(',')[0]} cannot be "
                    + $"used. Check that it runs, and its password and TLS. {failure.GetBaseException().Message}");
            }

            throw;
        }
    }

    public void Configure(ClusterOptions orleans) => orleans.ServiceId = orleans.ClusterId = settings.Name;

    public void Configure(RedisClusteringOptions membership)
    {
        membership.ConfigurationOptions = options;
        membership.CreateMultiplexer = Share;
    }

    /// <summary>Has a gateway find the cluster's silos.</summary>
    public void UseMembership(IClientBuilder client)
    {
        client.Configure<ClusterOptions>(Configure).UseRedisClustering(Configure);
        if (settings.Tls is { } tls)
        {
            client.UseTls(tls.ForOrleans());
        }
    }

    /// <summary>For Orleans' providers, which would each open a connection of their own.</summary>
    public Task<(IConnectionMultiplexer, bool IsShared)> Share(object _) => Task.FromResult((redis, true));

    public void Dispose() => redis.Dispose();

    private static ConfigurationOptions Parse(ClusterSettings settings)
    {
        ConfigurationOptions options;
        try
        {
            options = ConfigurationOptions.Parse(settings.Redis!);
        }
        catch (ArgumentException)
        {
            // The library's message may quote the password.
            throw new InvalidInputException("The Redis connection takes the form host:port,ssl=true,password=….");
        }

        options.Password = settings.RedisPassword ?? options.Password;
        options.AbortOnConnectFail = options.AllowAdmin = true;
        options.ReconnectRetryPolicy = new LinearRetry(ReconnectMs);
        options.AsyncTimeout = CommandTimeoutMs;

        // A command that waited for the connection could overtake the retry of the call that sent it.
        options.BacklogPolicy = BacklogPolicy.FailFast;
        if (options.Ssl)
        {
            settings.Tls?.Configure(options);
        }

        return options;
    }

    /// <summary>A commit is one script over many keys, which Redis Cluster refuses.</summary>
    private void RequireOneServer()
    {
        if (redis.GetServers().Any(server => server.ServerType == ServerType.Cluster))
        {
            throw new InvalidInputException(
                "This Redis runs as Redis Cluster. The twin needs one with cluster-enabled no.");
        }
    }

    /// <summary>An older twin is marked with today's format at once, so that no older program joins it again.</summary>
    private async Task RequireKnownFormat()
    {
        var database = redis.GetDatabase();
        var key = $"{settings.Name}/format";
        var format = (int?)await database.StringGetAsync(key) ?? 0;
        StoreFormat.RefuseNewer(format, "The twin in Redis");
        if (format < StoreFormat.Current)
        {
            await database.StringSetAsync(key, StoreFormat.Current);
        }
    }
}
