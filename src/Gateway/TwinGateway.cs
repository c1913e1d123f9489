using FarmTwin.Gateway.Access;
using FarmTwin.Gateway.Api;
using FarmTwin.Gateway.Backups;
using FarmTwin.Gateway.Failover;
using FarmTwin.Gateway.Http;
using FarmTwin.Gateway.Imports;
using FarmTwin.Gateway.Links;
using FarmTwin.Gateway.Live;
using FarmTwin.Gateway.Metrics;
using FarmTwin.Gateway.Pages;
using FarmTwin.Gateway.Simulations;
using FarmTwin.Gateway.Studies;
using FarmTwin.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace FarmTwin.Gateway;

/// <summary>
/// Sets a web application up as the twin's API and dashboard. It needs an Orleans client among its services.
/// </summary>
internal static class TwinGateway
{
    public static IServiceCollection AddTwinGateway(this IServiceCollection services, Tokens tokens, Limits limits) =>
        services
        .AddSingleton(tokens)
        .AddSingleton(limits)
        .AddSingleton<HealthCache>()
        .AddSingleton<ProductionReader>()
        .AddSingleton<ScadaImport>()
        .AddSingleton<ImportProgress>()
        .AddSingleton<Counters>()
        .AddSingleton<Gauges>()
        .AddHostedService(provider => provider.GetRequiredService<Gauges>())
        .AddRouting()
        .AddRateLimiter(limits.Configure)
        .AddOpenApi(ApiExamples.Configure)
        .ConfigureHttpJsonOptions(options => ApiJson.Configure(options.SerializerOptions))
        .Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true)
        .Configure<KestrelServerOptions>(options =>
        {
            options.AddServerHeader = false;
            options.Limits.MaxRequestBodySize = limits.BodyBytes;
        })
        .Configure<FormOptions>(options =>
        {
            options.MultipartBodyLengthLimit = Upload.MostBytes;
            options.ValueCountLimit = Upload.MostFiles;
        });

    /// <summary>Add them after the Orleans client, which must have started before they do.</summary>
    public static IServiceCollection AddLinks(this IServiceCollection services, TwinLinks links) =>
        links.IsEmpty
            ? services
            : services.AddSingleton(links).AddSingleton<RecordFeed>().AddHostedService<LinkService>();

    /// <summary>For a gateway of a cluster, whose silos and store may come and go.</summary>
    public static IServiceCollection AddFailover(this IServiceCollection services) => services
        .AddSingleton<IOutgoingGrainCallFilter, Retries>()
        .AddSingleton<Hangs>()
        .AddSingleton<Departures>()
        .AddHostedService(provider => provider.GetRequiredService<Departures>());

    public static void MapTwinGateway(this WebApplication app)
    {
        app.UseMiddleware<Problems>();
        app.UseRouting();
        app.UseRateLimiter();
        app.UseMiddleware<Guard>();
        app.UseMiddleware<QueryKeys>();

        var api = app.MapGroup("/api/v1");
        var farm = api.MapGroup("/farms/{farm}").AddOpenApiOperationTransformer(NamedFarm.Describe);
        FleetRoutes.Map(api);
        Changes.Map(api);
        FarmRoutes.Map(farm);
        EventRoutes.Map(farm);
        CorrectionRoutes.Map(api, farm);
        ProductionRoutes.Map(api, farm);
        DispatchRoutes.Map(farm);
        ScheduleRoutes.Map(farm);
        HistoryRoutes.Map(farm);
        Reports.Map(farm);
        BackupRoutes.Map(api);
        StudyRoutes.Map(api.MapGroup("/studies"));
        api.MapPost("/simulations", SimulationRoute.Handle)
            .RequireRateLimiting(Limits.Streams)
            .WithSummary("Simulate a farm from its YAML; the answer is a line of JSON for each step");
        app.MapOpenApi();
        DashboardFiles.Map(app);

        app.MapProbes().WithMetadata(new NeedsNoToken());
    }

    /// <summary>For a gateway with telemetry. The metrics name farms, so they need a token as the API does.</summary>
    public static void MapMetrics(this WebApplication app) => app.MapPrometheusScrapingEndpoint(
        "/metrics",
        meterProvider: null,
        configureBranchedPipeline: scrape => scrape.Use(async (context, next) =>
        {
            await context.RequestServices.GetRequiredService<Gauges>().Refresh();
            await next(context);
        }),
        optionsName: null);
}
