using FarmTwin.Gateway.Access;
using FarmTwin.Gateway.Api;
using FarmTwin.Gateway.Imports;
using FarmTwin.Gateway.Live;
using FarmTwin.Gateway.Pages;
using FarmTwin.Gateway.Simulations;
using FarmTwin.Gateway.Studies;
using FarmTwin.Grains.Interfaces;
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
        .AddRouting()
        .AddRateLimiter(limits.Configure)
        .AddOpenApi(ApiExamples.Configure)
        .ConfigureHttpJsonOptions(options => ApiJson.Configure(options.SerializerOptions))
        .Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true)
        .Configure<KestrelServerOptions>(options =>
            (options.AddServerHeader, options.Limits.MaxRequestBodySize) = (false, limits.BodyBytes))
        .Configure<FormOptions>(options =>
        {
            options.MultipartBodyLengthLimit = Upload.MostBytes;
            options.ValueCountLimit = Upload.MostFiles;
        });

    public static void MapTwinGateway(this WebApplication app)
    {
        app.UseMiddleware<Problems>();
        app.UseRouting();
        app.UseRateLimiter();
        app.UseMiddleware<Guard>();

        var api = app.MapGroup("/api/v1");
        var farm = api.MapGroup("/farms/{farm}").AddOpenApiOperationTransformer(NamedFarm.Describe);
        FleetRoutes.Map(api);
        FarmRoutes.Map(farm);
        DispatchRoutes.Map(farm);
        HistoryRoutes.Map(farm);
        StudyRoutes.Map(api.MapGroup("/studies"));
        api.MapPost("/simulations", SimulationRoute.Handle)
            .RequireRateLimiting(Limits.Streams)
            .WithSummary("Simulate a farm from its YAML; the answer is a line of JSON for each step");
        app.MapOpenApi();
        DashboardFiles.Map(app);

        var probes = app.MapGroup("/health").WithMetadata(new NeedsNoToken()).ExcludeFromDescription();
        probes.MapGet("/live", () => "live");
        probes.MapGet("/ready", async (IGrainFactory grains) =>
        {
            await grains.GetGrain<IFleetGrain>(0).GetFarmNames();
            return "ready";
        });
    }
}
