using System.Security.Cryptography.X509Certificates;
using FarmTwin.Core;
using FarmTwin.Hosting;
using MQTTnet;
using MQTTnet.Formatter;

namespace FarmTwin.Gateway.Links;

/// <summary>How to connect to an MQTT broker.</summary>
internal sealed class Broker
{
    private const string Setting = $"{ClusterSettings.Section}:Mqtt";

    /// <summary>
    /// How many records the broker may send ahead. Beyond that they wait in its queue, which has a limit.
    /// </summary>
    private const ushort MostUnacknowledged = 10_000;

    private readonly MqttSettings _settings;
    private readonly Uri _address;
    private readonly MqttClientTlsOptions _tls;

    public Broker(MqttSettings settings)
    {
        _settings = settings;
        _address = Uri.TryCreate(settings.Broker, UriKind.Absolute, out var address)
            && address is { Scheme: "mqtt" or "mqtts", PathAndQuery: "/", Host.Length: > 0, Port: not 0 }
                ? address
                : throw new InvalidInputException("A broker takes the form mqtt://HOST:PORT, or mqtts:// for TLS.");
        if (!UsesTls && (settings.Authority ?? settings.Certificate ?? settings.Key) is not null)
        {
            throw new InvalidInputException($"{Setting} names certificates, so the broker must begin with mqtts://.");
        }

        _tls = Tls();
    }

    /// <summary>For logs, without any password.</summary>
    public string Name => $"{_address.Scheme}://{_address.Authority}";

    public bool SendsReferences => _settings.SendReferences;

    private bool UsesTls => _address.Scheme == "mqtts";

    /// <summary>The session never expires, so the broker keeps whatever is published while the twin is away.</summary>
    public MqttClientOptions Options(Guid twinId)
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(_address.DnsSafeHost, _address.Port > 0 ? _address.Port : null)
            .WithTlsOptions(_tls)
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithClientId(_settings.ClientId ?? $"farmtwin-{twinId:N}"[..23])
            .WithCleanStart(false)
            .WithSessionExpiryInterval(uint.MaxValue)
            .WithReceiveMaximum(MostUnacknowledged)
            .WithTimeout(TimeSpan.FromSeconds(10));
        var inAddress = _address.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToList();
        if ((_settings.Username ?? inAddress[0]) is { Length: > 0 } user)
        {
            options.WithCredentials(user, _settings.Password ?? inAddress.ElementAtOrDefault(1));
        }

        return options.Build();
    }

    private MqttClientTlsOptions Tls()
    {
        // A farm's network often reaches no list of revoked certificates, and a private authority has none.
        var tls = new MqttClientTlsOptionsBuilder().UseTls(UsesTls).WithRevocationMode(X509RevocationMode.NoCheck);
        if (_settings.Authority is not null)
        {
            tls.WithTrustChain(PemFiles.All(_settings.Authority, Setting));
        }

        if ((_settings.Certificate ?? _settings.Key) is not null)
        {
            tls.WithClientCertificates([PemFiles.WithKey(_settings.Certificate, _settings.Key, Setting)]);
        }

        return tls.Build();
    }
}
