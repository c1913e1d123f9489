using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Links;

/// <summary>An address that alarms are posted to, signed as Standard Webhooks 1.0 lays down.</summary>
internal sealed class Webhook
{
    public const string SecretPrefix = "whsec_";

    private const int LeastSecretBytes = 16;

    private readonly Uri _address;
    private readonly byte[]? _secret;

    public Webhook(string url, string? secret)
    {
        _address = Uri.TryCreate(url, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new InvalidInputException("A webhook takes an address such as https://example.org/alarms.");
        _secret = string.IsNullOrEmpty(secret) ? null : KeyOf(secret);
        var place = _address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped);
        Key = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(place)).AsSpan(0, 8));
    }

    /// <summary>Names its outbox.</summary>
    public string Key { get; }

    /// <summary>For logs. The rest of an address is often a secret.</summary>
    public string Name => $"{_address.Scheme}://{_address.Authority}";

    public bool IsSigned => _secret is not null;

    /// <summary>A redirect would send an alarm to an address that the operator has not named.</summary>
    public HttpClient NewClient() => new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        UseProxy = !_address.IsLoopback,
        PooledConnectionLifetime = TimeSpan.FromMinutes(5),
    })
    {
        Timeout = TimeSpan.FromSeconds(15),
    };

    public string Signature(string id, long unixSeconds, byte[] body)
    {
        byte[] signed = [.. Encoding.UTF8.GetBytes($"{id}.{unixSeconds}."), .. body];
        return $"v1,{Convert.ToBase64String(HMACSHA256.HashData(_secret!, signed))}";
    }

    /// <summary>It fails unless the receiver answers with a status of 200 to 299.</summary>
    public async Task Post(HttpClient http, AlarmMessage message, CancellationToken cancel)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(message, ApiJson.Options);
        var unixSeconds = TimeProvider.System.GetUtcNow().ToUnixTimeSeconds();
        using var request = new HttpRequestMessage(HttpMethod.Post, _address)
        {
            Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } },
            Headers = { { "webhook-id", message.Id }, { "webhook-timestamp", $"{unixSeconds}" } },
        };
        if (IsSigned)
        {
            request.Headers.Add("webhook-signature", Signature(message.Id, unixSeconds, body));
        }

        if (_address.UserInfo.Length > 0)
        {
            var pair = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(_address.UserInfo));
            request.Headers.Authorization = new("Basic", Convert.ToBase64String(pair));
        }

        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
        response.EnsureSuccessStatusCode();
    }

    private static byte[] KeyOf(string secret)
    {
        var isEncoded = secret.StartsWith(SecretPrefix, StringComparison.Ordinal);
        var rest = isEncoded ? secret[SecretPrefix.Length..] : "";
        var key = isEncoded && Base64.IsValid(rest) ? Convert.FromBase64String(rest) : Encoding.UTF8.GetBytes(secret);
        return key.Length >= LeastSecretBytes && Base64.IsValid(rest)
            ? key
            : throw new InvalidInputException(
                $"A webhook's secret takes {LeastSecretBytes} bytes or more: text, or {SecretPrefix} and base64.");
    }
}
