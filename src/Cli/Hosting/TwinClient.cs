using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Runtime.CompilerServices;
using System.Text.Json;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Silo.Sqlite;

namespace FarmTwin.Cli.Hosting;

/// <summary>The command line's one way into the twin: the gateway's API.</summary>
/// <param name="owned">The gateway, if it was started for this client alone.</param>
/// <param name="token">In place of the user's.</param>
internal sealed class TwinClient(Uri address, EmbeddedTwin? owned = null, string? token = null) : IAsyncDisposable
{
    private const string TokenVariable = "FARMTWIN_TOKEN";

    private static readonly TimeSpan LockPoll = TimeSpan.FromMilliseconds(100);

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = !address.IsLoopback })
    {
        BaseAddress = new(address.AbsoluteUri.TrimEnd('/') + "/api/v1/"),
        Timeout = Timeout.InfiniteTimeSpan,
        DefaultRequestHeaders =
        {
            Authorization = (token ?? Environment.GetEnvironmentVariable(TokenVariable)) is { Length: > 0 } bearer
                ? new("Bearer", bearer.Trim())
                : null,
        },
    };

    /// <summary>Null for a gateway in this process.</summary>
    public ServerWatch? Watch { get; init; }

    /// <summary>How often a command asks for a job's progress.</summary>
    public static TimeSpan JobPoll { get; } = TimeSpan.FromMilliseconds(200);

    /// <summary>Waits its turn while another command, and not a server, holds the store.</summary>
    public static async Task<TwinClient> ToStore(string path, bool verbose, Terminal terminal, CancellationToken cancel)
    {
        for (var attempt = 0; ; attempt++)
        {
            if (StoreFolder.TryHold(path) is { } folder)
            {
                var twin = await EmbeddedTwin.Start(folder, new() { IsVerbose = verbose });
                return new(twin.Address, twin);
            }

            if (StoreFolder.ServerOf(path) is { } server && IsOnThisMachine(server))
            {
                return new(server) { Watch = new(terminal, ServerWatch.UsualPatience) };
            }

            if (attempt == 10)
            {
                terminal.Notice($"Waiting for another farmtwin command to finish with {path}.");
            }

            await Task.Delay(LockPoll, cancel);
        }
    }

    /// <summary>The path of a farm's resource.</summary>
    public static string Route(string farm, string resource, params IEnumerable<(string Name, object? Value)> query) =>
        WithQuery($"farms/{Uri.EscapeDataString(Names.Checked(farm, "farm"))}/{resource}".TrimEnd('/'), query);

    public static string StudyRoute(string id) => $"studies/{Uri.EscapeDataString(Names.Checked(id, "study"))}";

    /// <summary>Parameters without a value are left out.</summary>
    public static string WithQuery(string path, params IEnumerable<(string Name, object? Value)> query)
    {
        var parameters = string.Join('&', query
            .Where(parameter => parameter.Value is not null)
            .Select(parameter => $"{parameter.Name}={Uri.EscapeDataString($"{parameter.Value}")}"));
        return parameters.Length == 0 ? path : $"{path}?{parameters}";
    }

    /// <summary>Lenient, so that a newer server's further fields do no harm.</summary>
    public static T As<T>(JsonElement document) => document.Deserialize<T>(TwinSerialization.Stored)!;

    public Task<JsonElement> Get(string route, CancellationToken cancel) => Send(HttpMethod.Get, route, null, cancel);

    /// <param name="body">Sent as JSON, unless it is content already.</param>
    public async Task<JsonElement> Send(HttpMethod method, string route, object? body, CancellationToken cancel)
    {
        using var response = await Call(method, route, body, cancel);
        return Parse(await response.Content.ReadAsStringAsync(cancel));
    }

    /// <summary>Writes an answer to a file, which a refusal leaves as it was. Returns its number of lines.</summary>
    public async Task<int> Download(string route, string path, CancellationToken cancel)
    {
        using var response = await Call(HttpMethod.Get, route, null, cancel);
        using var reader = new StreamReader(await response.Content.ReadAsStreamAsync(cancel));
        await using var file = LocalFiles.Create(path);
        var lines = 0;
        for (; await reader.ReadLineAsync(cancel) is { } line; lines++)
        {
            await file.WriteLineAsync(line);
        }

        return lines;
    }

    /// <summary>Writes an answer to a file as it is. The file changes only once the answer is whole.</summary>
    /// <param name="check">As for <see cref="LocalFiles.Replace"/>.</param>
    public async Task Save(string route, string path, CancellationToken cancel, Func<string, Task>? check = null)
    {
        using var response = await Call(HttpMethod.Get, route, null, cancel);
        await LocalFiles.Replace(path, file => response.Content.CopyToAsync(file, cancel), check);
    }

    /// <summary>Posts, and gives each line of JSON of the answer as it arrives.</summary>
    public async IAsyncEnumerable<T> Lines<T>(
        string route, object body, [EnumeratorCancellation] CancellationToken cancel)
    {
        using var response = await Call(HttpMethod.Post, route, body, cancel);
        using var reader = new StreamReader(await response.Content.ReadAsStreamAsync(cancel));
        while (await reader.ReadLineAsync(cancel) is { } line)
        {
            yield return As<T>(Parse(line));
        }
    }

    public async ValueTask DisposeAsync()
    {
        _http.Dispose();
        if (owned is not null)
        {
            await owned.DisposeAsync();
        }
    }

    /// <summary>A store that came from elsewhere must not be able to send the user's token there.</summary>
    private static bool IsOnThisMachine(Uri server) => server.IsLoopback || NetworkInterface.GetAllNetworkInterfaces()
        .SelectMany(adapter => adapter.GetIPProperties().UnicastAddresses)
        .Any(own => own.Address.ToString() == server.DnsSafeHost);

    private static Exception Refusal(HttpStatusCode status, JsonElement problem)
    {
        var detail = problem.ValueKind == JsonValueKind.Object && problem.TryGetProperty("detail", out var text)
            ? text.ToString()
            : $"The gateway answered {(int)status} {status}.";
        return status is < HttpStatusCode.InternalServerError and not HttpStatusCode.TooManyRequests
            ? new InvalidInputException(detail)
            : new IOException(detail);
    }

    /// <summary>
    /// A read is tried again if the gateway is busy or its twin is away. A write is left to the user.
    /// </summary>
    private async Task<HttpResponseMessage> Call(
        HttpMethod method, string route, object? body, CancellationToken cancel)
    {
        const int MostAttempts = 3;
        for (var attempt = 1; ; attempt++)
        {
            var sending = SendOnce(method, route, body, cancel);
            var response = await (Watch?.Await(sending, _http) ?? sending);
            if (response.IsSuccessStatusCode)
            {
                return response;
            }

            using (response)
            {
                var mayPass =
                    response.StatusCode is HttpStatusCode.ServiceUnavailable or HttpStatusCode.TooManyRequests;
                if (!mayPass || method != HttpMethod.Get || attempt == MostAttempts)
                {
                    throw Refusal(response.StatusCode, Parse(await response.Content.ReadAsStringAsync(cancel)));
                }
            }

            await Task.Delay(TimeSpan.FromSeconds(attempt), cancel);
        }
    }

    private async Task<HttpResponseMessage> SendOnce(
        HttpMethod method, string route, object? body, CancellationToken cancel)
    {
        using var request = new HttpRequestMessage(method, route)
        {
            Content = body switch
            {
                null => null,
                HttpContent content => content,
                _ => JsonContent.Create(body, options: ApiJson.Options),
            },
        };
        try
        {
            return await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
        }
        catch (HttpRequestException failure)
        {
            throw new IOException($"The gateway at {address} does not answer. {failure.GetBaseException().Message}");
        }
    }

    private JsonElement Parse(string text)
    {
        try
        {
            return text.Length == 0 ? default : JsonElement.Parse(text);
        }
        catch (JsonException)
        {
            throw new IOException($"What answers at {address} is not a FarmTwin gateway.");
        }
    }
}
