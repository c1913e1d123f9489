using FarmTwin.Gateway;
using FarmTwin.Silo;
using FarmTwin.Silo.Sqlite;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FarmTwin.Cli.Hosting;

/// <summary>A silo and a gateway in this process, on a store that it holds.</summary>
internal sealed class EmbeddedTwin : IAsyncDisposable
{
    private readonly StoreFolder _folder;
    private SqliteDatabase? _database;
    private WebApplication? _app;

    private EmbeddedTwin(StoreFolder folder) => _folder = folder;

    /// <summary>Where this machine reaches it.</summary>
    public Uri Address => new(_app!.Urls.First()
        .Replace("0.0.0.0", "127.0.0.1", StringComparison.Ordinal)
        .Replace("[::]", "127.0.0.1", StringComparison.Ordinal));

    /// <summary>Takes the folder over, and lets it go when it stops or fails to start.</summary>
    public static async Task<EmbeddedTwin> Start(StoreFolder folder, Serving serving)
    {
        var twin = new EmbeddedTwin(folder);
        try
        {
            twin._database = new(folder.DatabasePath);
            twin._app = Build(twin._database, serving);
            await twin._app.StartAsync();
            return twin;
        }
        catch
        {
            await twin.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_app is not null)
        {
            await _app.StopAsync();
            await _app.DisposeAsync();
        }

        _database?.Dispose();
        _folder.Dispose();
    }

    /// <summary>
    /// The builder is empty so that no settings file or variable meant for another program reaches it.
    /// </summary>
    private static WebApplication Build(SqliteDatabase database, Serving serving)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls([.. serving.Urls]);
        builder.UseOrleans(silo => silo.UseEmbeddedCluster(serving.ClientPort).UseTwinStore(database));
        builder.Services.AddTwinGateway(serving.Tokens, serving.Limits).AddSingleton<IHostLifetime, CommandLifetime>();
        if (serving.IsVerbose)
        {
            builder.Logging.AddConsole(options => options.LogToStandardErrorThreshold = LogLevel.Trace);
        }

        var app = builder.Build();
        app.MapTwinGateway();
        return app;
    }

    /// <summary>The command, not the host, answers Ctrl+C.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
