using System.Net;
using FarmTwin.Hosting;
using StackExchange.Redis;

namespace FarmTwin.Silo.Redis;

/// <summary>Warns at start of a set-up that works, but can lose records or let strangers in.</summary>
internal sealed partial class DeploymentCheck(Cluster cluster, ILogger<DeploymentCheck> logger) : BackgroundService
{
    private static readonly (string Name, string Value)[] Durable =
        [("appendonly", "yes"), ("appendfsync", "always"), ("maxmemory-policy", "noeviction")];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (cluster.Settings.Tls is null && !IPAddress.IsLoopback(cluster.Settings.ResolveAddress()))
        {
            LogOpenPorts(cluster.Settings.Address);
        }

        try
        {
            foreach (var (name, value) in Durable)
            {
                if (await cluster.Redis.GetServers()[0].ConfigGetAsync(name) is [var found] && found.Value != value)
                {
                    LogNotDurable(name, found.Value, value);
                }
            }
        }
        catch (Exception failure) when (failure is RedisException or RedisCommandException or RedisTimeoutException)
        {
            LogUnchecked();
        }
    }

    [LoggerMessage(LogLevel.Warning, "Redis has {Setting} {Found}, and can lose records. Set it to {Wanted}.")]
    private partial void LogNotDurable(string setting, string found, string wanted);

    [LoggerMessage(LogLevel.Warning, "Redis does not tell its settings. Make sure that it keeps every write.")]
    private partial void LogUnchecked();

    [LoggerMessage(LogLevel.Warning, "Without TLS, anyone who reaches {Address} can read and change the twin.")]
    private partial void LogOpenPorts(string address);
}
