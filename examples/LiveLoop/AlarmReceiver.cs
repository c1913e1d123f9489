using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace LiveLoop;

/// <summary>Takes webhooks. It checks the signature and the age of each message, and passes over repeats.</summary>
internal sealed class AlarmReceiver(string address, string secret) : IDisposable
{
    private const int OldestSeconds = 300;

    private readonly HttpListener _listener = new() { Prefixes = { address } };
    private readonly HashSet<string> _seen = [];

    public async Task<JsonElement> Next()
    {
        _listener.Start();
        while (true)
        {
            var call = await _listener.GetContextAsync();
            using var reader = new StreamReader(call.Request.InputStream, Encoding.UTF8);
            var body = await reader.ReadToEndAsync();
            var isGenuine = IsGenuine(call.Request, body);
            call.Response.StatusCode = (int)(isGenuine ? HttpStatusCode.NoContent : HttpStatusCode.Unauthorized);
            call.Response.Close();
            if (isGenuine && _seen.Add(call.Request.Headers["webhook-id"]!))
            {
                return JsonElement.Parse(body);
            }
        }
    }

    public void Dispose() => _listener.Close();

    private bool IsGenuine(HttpListenerRequest request, string body)
    {
        var timestamp = request.Headers["webhook-timestamp"];
        var digest = HMACSHA256.HashData(
            Convert.FromBase64String(secret["whsec_".Length..]),
            Encoding.UTF8.GetBytes($"{request.Headers["webhook-id"]}.{timestamp}.{body}"));
        var isFresh = long.TryParse(timestamp, out var seconds)
            && Math.Abs(DateTimeOffset.UtcNow.ToUnixTimeSeconds() - seconds) < OldestSeconds;
        return isFresh && CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes($"v1,{Convert.ToBase64String(digest)}"),
            Encoding.UTF8.GetBytes(request.Headers["webhook-signature"] ?? ""));
    }
}
