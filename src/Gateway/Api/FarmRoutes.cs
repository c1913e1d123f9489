using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Gateway.Imports;
using FarmTwin.Grains.Interfaces;
using Microsoft.AspNetCore.Mvc;

namespace FarmTwin.Gateway.Api;

internal sealed record EventList(ImmutableArray<FarmEvent> Events);

internal sealed record SurfaceList(ImmutableArray<SurfaceStatus> Surfaces);

internal sealed record RocRequest(ImmutableArray<FaultPeriod> Faults);

internal static class FarmRoutes
{
    public static void Map(RouteGroupBuilder route)
    {
        route.AddOpenApiOperationTransformer(NamedFarm.Describe);

        route.MapDelete("", async (NamedFarm farm, IGrainFactory grains) =>
            {
                await grains.GetGrain<IFleetGrain>(0).DeleteFarm(farm.Name);
                return TypedResults.NoContent();
            })
            .WithSummary("Delete a farm with all its records");

        route.MapPost("/scada", ScadaImport.Handle)
            .WithSummary(
                "Import SCADA: a file as the body, multipart files with an optional 'layout', or JSON records");

        route.MapPost("/loads", (NamedFarm farm, [AsParameters] LoadImport loads, HttpRequest request) =>
                loads.Handle(farm, request, withdraw: false))
            .WithSummary("Give a turbine recorded loads, in place of the estimate for their time");
        route.MapDelete("/loads", (NamedFarm farm, [AsParameters] LoadImport loads, HttpRequest request) =>
                loads.Handle(farm, request, withdraw: true))
            .WithSummary("Withdraw the loads of the time that a recording covers");
        route.MapPost("/samples", SampleImport.Handle)
            .WithSummary("Diagnose a turbine's fast samples, and raise its faults as alarms");
        route.MapPost("/vibration", VibrationImport.Handle)
            .WithSummary("Class a gearbox's vibration recording by the turbine's records, and trend it");
        route.MapGet("/records.csv", (NamedFarm farm, [AsParameters] RecordExport export, HttpResponse response) =>
                export.WriteCsv(farm, response))
            .WithSummary("The stored records with their operating classes, as CSV that imports again unchanged");
        route.MapGet("/health", async (NamedFarm farm, string? turbine) =>
            {
                var grain = await farm.UpToDate();
                return await (turbine is null ? grain.GetHealth() : grain.GetTurbineHealth(turbine));
            })
            .WithSummary("Condition and remaining life; with 'turbine', of that one alone and with its daily trend");

        route.MapPost("/dispatch", async (NamedFarm farm, DispatchRequest request) =>
                await (await farm.UpToDate()).Dispatch(request))
            .WithSummary("Share a power demand among the turbines");

        route.MapGet("/dispatch", async (NamedFarm farm) => await farm.Grain.GetAppliedDispatch()
                ?? throw new NotFoundException($"No dispatch has been applied to farm '{farm.Name}'."))
            .WithSummary("The dispatch last applied");

        route.MapPost("/roc", async (NamedFarm farm, RocRequest request) => request.Faults.Any(fault => fault is null)
                ? throw new InvalidInputException("Each fault is an object with turbine, from and to.")
                : await (await farm.UpToDate()).GetRoc(request.Faults))
            .WithSummary("The generator vote's true and false positive rates against known faults");

        route.MapGet("/settings", (NamedFarm farm) => farm.Grain.GetSettings())
            .WithSummary("The farm's settings");

        route.MapPatch("/settings", ChangeSettings)
            .WithSummary("Change the settings that the body names; null restores a default");

        route.MapGet("/events", Events)
            .WithSummary("The recorded events");

        route.MapPost("/events", async (NamedFarm farm, FarmEvent farmEvent) =>
            {
                await farm.Grain.RecordEvent(farmEvent);
                return await Events(farm);
            })
            .WithSummary("Record a replacement, an acknowledgement, a stop, a controller or a farm-wide event");

        route.MapDelete("/events", async (NamedFarm farm, [FromBody] FarmEvent farmEvent) =>
            {
                await farm.Grain.WithdrawEvent(farmEvent);
                return await Events(farm);
            })
            .WithSummary("Withdraw an event");
        route.MapGet("/surfaces", async (NamedFarm farm) => new SurfaceList(await farm.Intake.CollectSurfaces()))
            .WithSummary("How far the load surfaces of the turbines' controllers have been computed");
    }

    private static async Task<EventList> Events(NamedFarm farm) => new(await farm.Grain.GetEvents());

    private static async Task<FarmSettings> ChangeSettings(NamedFarm farm, JsonElement patch)
    {
        var settings = SettingsPatch.Apply(await farm.Grain.GetSettings(), patch);
        await farm.Grain.SetSettings(settings);
        await farm.UpToDate();
        return settings;
    }
}
