using FarmTwin.Gateway.Api;
using FarmTwin.Gateway.Imports;
using FarmTwin.Gateway.Simulations;
using FarmTwin.Gateway.Studies;
using FarmTwin.Grains.Interfaces;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace FarmTwin.Gateway;

/// <summary>Sets a web application up as the twin's HTTP API. It needs an Orleans client among its services.</summary>
internal static class TwinGateway
{
    public static IServiceCollection AddTwinGateway(this IServiceCollection services) => services
        .AddRouting()
        .AddOpenApi()
        .ConfigureHttpJsonOptions(options => ApiJson.Configure(options.SerializerOptions))
        .Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true)
        .Configure<KestrelServerOptions>(options => options.AddServerHeader = false)
        .Configure<FormOptions>(options =>
        {
            options.MultipartBodyLengthLimit = Upload.MostBytes;
            options.ValueCountLimit = Upload.MostFiles;
        });

    public static void MapTwinGateway(this WebApplication app)
    {
        app.UseMiddleware<Problems>();
        app.Use(LoopbackOnly.Guard);

        var api = app.MapGroup("/api/v1");
        FleetRoutes.Map(api);
        FarmRoutes.Map(api.MapGroup("/farms/{farm}"));
        StudyRoutes.Map(api.MapGroup("/studies"));
        api.MapPost("/simulations", SimulationRoute.Handle)
            .WithSummary("Simulate a farm from its YAML; the answer is a line of JSON for each step");

        app.MapOpenApi();
        app.MapGet("/", () => TypedResults.Redirect("/api/v1/farms")).ExcludeFromDescription();
        app.MapGet("/health/live", () => "live").ExcludeFromDescription();
        app.MapGet("/health/ready", async (IGrainFactory grains) =>
        {
            await grains.GetGrain<IFleetGrain>(0).GetFarmNames();
            return "ready";
        }).ExcludeFromDescription();
    }
}
