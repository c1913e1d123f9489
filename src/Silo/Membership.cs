using System.Net;
using System.Net.NetworkInformation;
using FarmTwin.Hosting;
using FarmTwin.Silo.Redis;
using Orleans.Configuration;

namespace FarmTwin.Silo;

/// <summary>Which cluster a silo is part of.</summary>
internal static class Membership
{
    /// <summary>Only part of the silo's name: nothing listens on it.</summary>
    private const int NominalPort = 11111;

    /// <summary>Three missed probes make a silo dead. A shorter time would take a busy silo for one.</summary>
    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan TableRefresh = TimeSpan.FromSeconds(5);

    /// <summary>A cluster of one, on an ephemeral port, so that any number can run on a machine.</summary>
    /// <param name="clientPort">Where Orleans clients may connect, on loopback; null for nowhere.</param>
    public static ISiloBuilder UseEmbeddedCluster(this ISiloBuilder silo, int? clientPort) => silo
        .UseLocalhostClustering(NominalPort, RequireFree(IPAddress.Loopback, clientPort ?? 0))
        .Configure<EndpointOptions>(options => options.SiloListeningEndpoint = new(IPAddress.Loopback, 0));

    public static ISiloBuilder Join(this ISiloBuilder silo, Cluster cluster)
    {
        var settings = cluster.Settings;
        var address = cluster.Settings.ResolveAddress();
        silo.Services.AddSingleton(cluster).AddHostedService<DeploymentCheck>();
        silo.Configure<ClusterOptions>(cluster.Configure)
            .UseRedisClustering(cluster.Configure)
            .ConfigureEndpoints(
                address, RequireFree(address, settings.SiloPort), RequireFree(address, settings.ClientPort))
            .Configure<ClusterMembershipOptions>(
                options => (options.ProbeTimeout, options.TableRefreshTimeout) = (ProbeTimeout, TableRefresh));
        return settings.Tls is { } tls ? silo.UseTls(tls.ForOrleans()) : silo;
    }

    /// <summary>Orleans would share a port with another silo without a word.</summary>
    private static int RequireFree(IPAddress address, int port) =>
        port > 0 && IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Contains(new(address, port))
            ? throw new IOException($"Port {port} on {address} is in use. Each silo needs ports of its own.")
            : port;
}
