using FarmTwin.Gateway;
using FarmTwin.Gateway.Links;
using FarmTwin.Hosting;
using FarmTwin.Silo.Redis;
using FarmTwin.Silo.Sqlite;
using FarmTwin.Silo.Stores;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace FarmTwin.Cli.Hosting;

/// <summary>A silo and a gateway in this process: on a store that it holds, or as part of a cluster.</summary>
internal sealed class EmbeddedTwin : IAsyncDisposable
{
    /// <summary>What must outlast the silo.</summary>
    private readonly Stack<IDisposable> _held = [];

    private WebApplication? _app;

    /// <summary>Where this machine reaches it.</summary>
    public Uri Address => Addresses.First(address => address.Scheme == Uri.UriSchemeHttp);

    /// <summary>In the order of those that it was given.</summary>
    public IEnumerable<Uri> Addresses => _app!.Urls.Select(url => new Uri(url
        .Replace("0.0.0.0", "127.0.0.1", StringComparison.Ordinal)
        .Replace("[::]", "127.0.0.1", StringComparison.Ordinal)));

    public IGrainFactory Grains => _app!.Services.GetRequiredService<IGrainFactory>();

    /// <summary>Takes the folder over, and lets it go when it stops or fails to start.</summary>
    public static Task<EmbeddedTwin> Start(StoreFolder folder, Serving serving) =>
        Start(folder, serving, (twin, silo) =>
        {
            var store = new SqliteStore(new(folder.DatabasePath), serving.ClientPort);
            twin._held.Push(store);
            silo.UseTwin(store);
        });

    /// <summary>Takes a cluster's store over in the same way.</summary>
    public static Task<EmbeddedTwin> Start(IStoreProvider store, Serving serving) =>
        Start(store, serving, (_, silo) => silo.UseTwin(store).Services.AddFailover());

    public async ValueTask DisposeAsync()
    {
        if (_app is not null)
        {
            await _app.StopAsync();
            await _app.DisposeAsync();
        }

        while (_held.TryPop(out var held))
        {
            held.Dispose();
        }
    }

    private static async Task<EmbeddedTwin> Start(
        IDisposable store, Serving serving, Action<EmbeddedTwin, ISiloBuilder> useStore)
    {
        var twin = new EmbeddedTwin();
        twin._held.Push(store);
        try
        {
            twin._app = Build(serving, silo => useStore(twin, silo));
            await twin._app.StartAsync();
            return twin;
        }
        catch
        {
            await twin.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// The builder is empty so that no settings file or variable meant for another program reaches it.
    /// </summary>
    private static WebApplication Build(Serving serving, Action<ISiloBuilder> useStore)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls([.. serving.Urls]);
        if (serving.Certificates is { } certificates)
        {
            builder.WebHost.UseKestrelHttpsConfiguration();
            builder.WebHost.ConfigureKestrel(kestrel => kestrel.ConfigureHttpsDefaults(https =>
            {
                https.ServerCertificate = certificates[0];
                https.ServerCertificateChain = [.. certificates.Skip(1)];
            }));
        }

        builder.UseOrleans(useStore);
        builder.Services.AddTwinGateway(serving.Tokens, serving.Limits)
            .AddLinks(serving.Links)
            .AddSingleton<IHostLifetime, CommandLifetime>();
        builder.Logging.AddConsole(options => options.LogToStandardErrorThreshold = LogLevel.Trace);
        if (!serving.IsVerbose)
        {
            builder.Logging.AddFilter<ConsoleLoggerProvider>(IsForTheOperator);
        }

        if (serving.Telemetry is { } variables)
        {
            builder.Configuration.AddInMemoryCollection(variables);
            builder.UseOrleans(silo => silo.AddActivityPropagation());
            builder.AddTelemetry("farmtwin");
        }

        var app = builder.Build();
        app.MapTwinGateway();
        if (serving.Telemetry is not null)
        {
            app.MapMetrics();
        }

        return app;
    }

    private static bool IsForTheOperator(string? source, LogLevel level) => level >= LogLevel.Information
        && (source == typeof(DeploymentCheck).FullName
            || source?.StartsWith(typeof(TwinLinks).Namespace!, StringComparison.Ordinal) is true);

    /// <summary>The command, not the host, answers Ctrl+C.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
