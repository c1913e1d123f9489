using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace FarmTwin.Tests.Support;

/// <summary>A new root authority, and a certificate for loopback from an intermediate of it, as PEM files.</summary>
internal sealed record TestAuthority(string Authority, string Certificate, string Key)
{
    public string[] Flags =>
    [
        $"--FarmTwin:Tls:Authority={Authority}",
        $"--FarmTwin:Tls:Certificate={Certificate}",
        $"--FarmTwin:Tls:Key={Key}",
    ];

    public static TestAuthority Create(Scratch scratch, string name)
    {
        var now = DateTimeOffset.UtcNow;
        using var rootKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var rootRequest = new CertificateRequest($"CN={name}", rootKey, HashAlgorithmName.SHA256);
        rootRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var root = rootRequest.CreateSelfSigned(now.AddDays(-2), now.AddDays(2));

        using var middleKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var middleRequest = new CertificateRequest($"CN={name} issuing", middleKey, HashAlgorithmName.SHA256);
        middleRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var issued = middleRequest.Create(root, now.AddDays(-2), now.AddDays(2), serialNumber: [2]);
        using var middle = issued.CopyWithPrivateKey(middleKey);

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=node", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var leaf = request.Create(middle, now.AddDays(-1), now.AddDays(1), serialNumber: [1]);
        return new(
            scratch.Write($"{name}-ca.pem", root.ExportCertificatePem()),
            scratch.Write($"{name}.pem", $"{leaf.ExportCertificatePem()}\n{middle.ExportCertificatePem()}\n"),
            scratch.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()));
    }
}
