using System.Collections.Concurrent;
using System.Text.Json;
using FarmTwin.Core.Health;
using FarmTwin.Core.Loops;
using FarmTwin.Gateway.Http;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;

namespace FarmTwin.Tests.Support;

internal sealed record Posted(string? Id, string? Timestamp, string? Signature, string Body)
{
    public AlarmMessage Message => JsonSerializer.Deserialize<AlarmMessage>(Body, ApiJson.Options)!;
}

/// <summary>A webhook's receiver on loopback, which can be taken away and brought back.</summary>
internal sealed class WebhookReceiver : IAsyncDisposable
{
    private WebApplication? _app;

    public string Url { get; } = $"http://127.0.0.1:{Node.FreePort()}";

    public ConcurrentQueue<Posted> Posts { get; } = [];

    /// <summary>Its answer to the next post, which it keeps in any case.</summary>
    public Func<int> Status { get; set; } = () => 204;

    public List<AlarmMessage> Distinct => [.. Posts.DistinctBy(post => post.Id).Select(post => post.Message)];

    public Task Start()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls(Url);
        _app = builder.Build();
        _app.Run(async context =>
        {
            using var reader = new StreamReader(context.Request.Body);
            var headers = context.Request.Headers;
            Posts.Enqueue(new(
                headers["webhook-id"],
                headers["webhook-timestamp"],
                headers["webhook-signature"],
                await reader.ReadToEndAsync()));
            context.Response.StatusCode = Status();
        });
        return _app.StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await (_app?.DisposeAsync() ?? default);
        _app = null;
    }
}
