using FarmTwin.Core;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using StackExchange.Redis;

namespace FarmTwin.Hosting;

/// <summary>A process's one connection to its cluster's Redis. After a loss it connects again by itself.</summary>
internal sealed class Cluster(ClusterSettings settings, ConfigurationOptions options, IConnectionMultiplexer redis)
    : IDisposable
{
    /// <summary>Of the keys and how values lie in them. Each value has its own too.</summary>
    private const int Format = 1;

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

    public void Configure(RedisClusteringOptions membership) =>
        (membership.ConfigurationOptions, membership.CreateMultiplexer) = (options, Share);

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

    private async Task RequireKnownFormat()
    {
        var database = redis.GetDatabase();
        var key = $"{settings.Name}/format";
        if ((int?)await database.StringGetAsync(key) is not { } format)
        {
            await database.StringSetAsync(key, Format, when: When.NotExists);
        }
        else if (format > Format)
        {
            throw new InvalidInputException($"The twin in Redis has format {format}, which needs a newer FarmTwin.");
        }
    }
}
