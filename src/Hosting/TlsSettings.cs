using System.Net.Security;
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
        var (own, issuers) = Load();
        return options =>
        {
            options.LocalCertificate = own;
            options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
            options.OnAuthenticateAsClient = (_, client) => client.TargetHost = "farmtwin";
            options.RemoteCertificateValidation = (other, sent, _) => issuers.HaveIssued(other, sent);
        };
    }

    /// <summary>Redis must have the right name, and be known to the system or to the cluster's authority.</summary>
    public void Configure(ConfigurationOptions redis)
    {
        var (own, issuers) = Load();
        var chain = SslStreamCertificateContext.Create(own, issuers.Intermediates, offline: true);
        redis.SslClientAuthenticationOptions = host => new()
        {
            TargetHost = host,
            EnabledSslProtocols = redis.SslProtocols ?? default,
            ClientCertificateContext = chain,
            RemoteCertificateValidationCallback = (_, other, sent, errors) => errors == SslPolicyErrors.None
                || (errors == SslPolicyErrors.RemoteCertificateChainErrors
                    && other is X509Certificate2 certificate
                    && issuers.HaveIssued(certificate, sent)),
        };
    }

    private (X509Certificate2 Own, Issuers Issuers) Load()
    {
        const string Setting = $"{ClusterSettings.Section}:Tls";
        var own = PemFiles.WithKey(Certificate, Key, Setting);
        var authorities = PemFiles.All(Authority, Setting);
        var issuers = new Issuers(authorities, [.. PemFiles.All(Certificate, Setting).Skip(1), .. authorities]);
        return issuers.HaveIssued(own, sent: null)
            ? (own, issuers)
            : throw new InvalidInputException(
                $"{Certificate} has expired, or it and {Authority} hold no chain to a root authority in the latter.");
    }

    /// <param name="Trusted">The roots among them are trusted.</param>
    /// <param name="Intermediates">They only help to find the way to a root.</param>
    private sealed record Issuers(X509Certificate2Collection Trusted, X509Certificate2Collection Intermediates)
    {
        /// <param name="sent">Holds the intermediates that the other side has sent.</param>
        public bool HaveIssued(X509Certificate2 certificate, X509Chain? sent)
        {
            using var chain = new X509Chain();
            chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
            chain.ChainPolicy.DisableCertificateDownloads = true;
            chain.ChainPolicy.CustomTrustStore.AddRange(Trusted);
            chain.ChainPolicy.ExtraStore.AddRange(Intermediates);
            chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
            return chain.Build(certificate);
        }
    }
}
