using System.Security.Cryptography.X509Certificates;
using FarmTwin.Core;
using Orleans.Connections.Security;
using StackExchange.Redis;

namespace FarmTwin.Hosting;

/// <summary>
/// Mutual TLS, from three PEM files. Whoever has a certificate of the authority is part of the cluster.
/// </summary>
internal sealed record TlsSettings
{
    public string? Certificate { get; init; }

    public string? Key { get; init; }

    public string? Authority { get; init; }

    /// <summary>Silos are known by address and not by name, so only the issuer is checked.</summary>
    public Action<TlsOptions> ForOrleans()
    {
        var (own, authority) = Load();
        return options =>
        {
            options.LocalCertificate = own;
            options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
            options.OnAuthenticateAsClient = (_, client) => client.TargetHost = "farmtwin";
            options.RemoteCertificateValidation = (other, _, _) => IsIssuedBy(authority, other);
        };
    }

    public void Configure(ConfigurationOptions redis)
    {
        var (own, authority) = Load();
        redis.TrustIssuer(authority);
        redis.CertificateSelection += (_, _, _, _, _) => own;
    }

    private static bool IsIssuedBy(X509Certificate2 authority, X509Certificate2 certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        chain.ChainPolicy.CustomTrustStore.Add(authority);
        return chain.Build(certificate);
    }

    private (X509Certificate2 Own, X509Certificate2 Authority) Load()
    {
        const string Setting = $"{ClusterSettings.Section}:Tls";
        var own = PemFiles.WithKey(Certificate, Key, Setting);
        var authority = PemFiles.All(Authority, Setting)[0];
        return IsIssuedBy(authority, own)
            ? (own, authority)
            : throw new InvalidInputException($"{Certificate} has expired, or is not issued by {Authority}.");
    }
}
