using System.Net;
using System.Net.Sockets;
using FarmTwin.Core;

namespace FarmTwin.Hosting;

/// <summary>How a process finds and joins a cluster: the section <c>FarmTwin</c> of its configuration.</summary>
internal sealed record ClusterSettings
{
    public const string Section = "FarmTwin";

    /// <summary>A StackExchange.Redis connection string.</summary>
    public string? Redis { get; init; }

    /// <summary>Apart from the connection string, so that it can come from a secret.</summary>
    public string? RedisPassword { get; init; }

    /// <summary>An Npgsql connection string, for silos; null to keep the history in Redis too.</summary>
    public string? Postgres { get; init; }

    public string? PostgresPassword { get; init; }

    /// <summary>It begins every key, so that several twins can share one Redis.</summary>
    public string Name { get; init; } = "farmtwin";

    /// <summary>Where a silo listens, and where the others reach it: an IP address, or a name that has one.</summary>
    public string Address { get; init; } = "127.0.0.1";

    public int SiloPort { get; init; } = 11111;

    /// <summary>Where gateways and Orleans clients reach a silo; 0 for nowhere.</summary>
    public int ClientPort { get; init; } = 30000;

    public TlsSettings? Tls { get; init; }

    /// <summary>For gateways. Silos pass over it, so that both can share their settings.</summary>
    public MqttSettings Mqtt { get; init; } = new();

    /// <summary>Likewise.</summary>
    public WebhookSettings Webhook { get; init; } = new();

    public static ClusterSettings Read(IConfiguration configuration) => Read<ClusterSettings>(configuration, Section);

    /// <summary>A misspelt key is refused, since it could leave a protection off.</summary>
    public static T Read<T>(IConfiguration configuration, string section)
        where T : new()
    {
        try
        {
            return configuration.GetSection(section).Get<T>(bind => bind.ErrorOnUnknownConfiguration = true) ?? new();
        }
        catch (InvalidOperationException flaw)
        {
            throw new InvalidInputException(
                $"The settings in section {section} cannot be read. {flaw.GetBaseException().Message}");
        }
    }

    public void Validate()
    {
        if (string.IsNullOrWhiteSpace(Redis))
        {
            throw new InvalidInputException($"Set {Section}:Redis to a connection such as localhost:6379.");
        }

        if (Name is "" || !Name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-'))
        {
            throw new InvalidInputException($"{Section}:Name takes letters, digits and hyphens, not '{Name}'.");
        }

        InvalidInputException.ThrowIfOutside(SiloPort, 1, ushort.MaxValue, "The silo's port");
        InvalidInputException.ThrowIfOutside(ClientPort, 0, ushort.MaxValue, "The clients' port");
        if (SiloPort == ClientPort)
        {
            throw new InvalidInputException($"The silo's port and the clients' must differ, and both are {SiloPort}.");
        }
    }

    public IPAddress ResolveAddress()
    {
        try
        {
            return Dns.GetHostAddresses(Address).OrderBy(address => address.AddressFamily).First();
        }
        catch (Exception flaw) when (flaw is SocketException or ArgumentException)
        {
            throw new InvalidInputException(
                $"{Section}:Address takes an address at which others reach this silo, and '{Address}' is not one.");
        }
    }
}
