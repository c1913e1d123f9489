using System.Security.Cryptography.X509Certificates;
using FarmTwin.Gateway.Access;
using FarmTwin.Gateway.Links;

namespace FarmTwin.Cli.Hosting;

/// <summary>How an embedded twin is opened to others. By default it is not: it serves one command.</summary>
internal sealed record Serving
{
    public const string EphemeralUrl = "http://127.0.0.1:0";

    public ImmutableArray<string> Urls { get; init; } = [EphemeralUrl];

    /// <summary>For the https addresses: the certificate with its key, and then its intermediates.</summary>
    public X509Certificate2Collection? Certificates { get; init; }

    public Tokens Tokens { get; init; } = new();

    public Limits Limits { get; init; } = new();

    public TwinLinks Links { get; init; } = TwinLinks.None;

    /// <summary>Where Orleans clients on this machine may connect; null for nowhere.</summary>
    public int? ClientPort { get; init; }

    /// <summary>OpenTelemetry's variables; null for no telemetry, which spares a short command its start.</summary>
    public IReadOnlyDictionary<string, string?>? Telemetry { get; init; }

    public bool IsVerbose { get; init; }
}
