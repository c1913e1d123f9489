using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FarmTwin.Core;

namespace FarmTwin.Hosting;

/// <summary>Certificates from PEM files. A flaw is refused with the setting that names the file.</summary>
internal static class PemFiles
{
    public static X509Certificate2 WithKey(string? certificate, string? key, string setting) => Read(setting, () =>
    {
        // Windows does not take a key from PEM into a handshake, but it does one from PKCS 12.
        using var pair = X509Certificate2.CreateFromPemFile(certificate!, key);
        return X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
    });

    public static X509Certificate2Collection All(string? path, string setting) => Read(setting, () =>
    {
        var all = new X509Certificate2Collection();
        all.ImportFromPemFile(path!);
        return all.Count > 0 ? all : [X509CertificateLoader.LoadCertificateFromFile(path!)];
    });

    private static T Read<T>(string setting, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception flaw)
            when (flaw is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(
                $"{setting} takes certificates and keys as PEM files. {flaw.Message}");
        }
    }
}
