using System.Text;
using System.Text.Json;
using FarmTwin.Cli.Hosting;
using FarmTwin.Silo.Sqlite;

namespace FarmTwin.Tests.Support;

internal sealed record Answer(int Status, string? Type, string Text)
{
    public JsonElement Json()
    {
        Assert.True(Status < 300, Text);
        return JsonElement.Parse(Text);
    }
}

/// <summary>A silo and a gateway on an empty store, as <c>farmtwin serve</c> runs them.</summary>
public class RunningTwin : IAsyncLifetime
{
    private EmbeddedTwin _twin = null!;

    internal Scratch Scratch { get; } = new();

    internal Serving Serving { get; init; } = new();

    internal Uri Address => _twin.Address;

    internal IGrainFactory Grains => _twin.Grains;

    internal HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    internal static async Task<RunningTwin> Start(Serving serving)
    {
        var twin = new RunningTwin { Serving = serving };
        await twin.InitializeAsync();
        return twin;
    }

    public virtual async ValueTask InitializeAsync()
    {
        _twin = await EmbeddedTwin.Start(StoreFolder.TryHold(Scratch["store"])!, Serving);
        Http.BaseAddress = new(_twin.Address, "api/v1/");
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await _twin.DisposeAsync();
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    internal async Task<Answer> Send(
        string method, string route, string? body = null, string type = "application/json", params string[] headers)
    {
        var cancel = TestContext.Current.CancellationToken;
        using var request = new HttpRequestMessage(new(method), route)
        {
            Content = body is null ? null : new StringContent(body, Encoding.UTF8, type),
        };
        foreach (var header in headers.Select(line => line.Split(": ", 2)))
        {
            request.Headers.Add(header[0], header[1]);
        }

        using var response = await Http.SendAsync(request, cancel);
        return new(
            (int)response.StatusCode,
            response.Content.Headers.ContentType?.MediaType,
            await response.Content.ReadAsStringAsync(cancel));
    }

    internal Task<CommandResult> Run(params string[] arguments) =>
        CommandResult.Of([.. arguments, "--server", _twin.Address.ToString()]);
}
