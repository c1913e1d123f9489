using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;
using FarmTwin.Gateway.Access;
using FarmTwin.Gateway.Http;
using FarmTwin.Gateway.Imports;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Api;

internal sealed record SurfaceList(ImmutableArray<SurfaceStatus> Surfaces);

internal sealed record RocRequest(ImmutableArray<FaultPeriod> Faults);

internal static class FarmRoutes
{
    public static void Map(RouteGroupBuilder route)
    {
        route.MapDelete("", async (NamedFarm farm, IGrainFactory grains) =>
            {
                await grains.GetGrain<IFleetGrain>(0).DeleteFarm(farm.Name);
                return TypedResults.NoContent();
            })
            .WithSummary("Delete a farm with all its records");

        var imports = route.MapGroup("").RequireRateLimiting(Limits.Imports);
        imports.MapPost(
                "/scada",
                (NamedFarm farm, [AsParameters] ImportQuery query, HttpRequest request, ScadaImport import) =>
                    import.Handle(farm, query, request))
            .WithSummary(
                "Import SCADA: a file as the body, multipart files with an optional 'layout', or JSON records");

        imports.MapPost("/loads", (NamedFarm farm, [AsParameters] LoadImport loads, HttpRequest request) =>
                loads.Handle(farm, request, withdraw: false))
            .WithSummary("Give a turbine recorded loads, in place of the estimate for their time");
        imports.MapDelete("/loads", (NamedFarm farm, [AsParameters] LoadImport loads, HttpRequest request) =>
                loads.Handle(farm, request, withdraw: true))
            .WithSummary("Withdraw the loads of the time that a recording covers");
        imports.MapPost("/samples", SampleImport.Handle)
            .WithSummary("Diagnose a turbine's fast samples, and raise its faults as alarms");
        imports.MapPost("/vibration", VibrationImport.Handle)
            .WithSummary("Class a gearbox's vibration recording by the turbine's records, and trend it");

        route.MapGet("/scada/progress", (NamedFarm farm, ImportProgress progress) => progress.Of(farm.Name))
            .WithSummary("How far an import into the farm has come");
        route.MapGet("/health", async (NamedFarm farm, string? turbine, HealthCache cache) => turbine is null
                ? Results.Bytes((await cache.Of(farm)).Json, "application/json; charset=utf-8")
                : Results.Ok(await farm.Grain.GetTurbineHealth(turbine)))
            .Produces<FarmHealth>()
            .WithSummary("Condition and remaining life; with 'turbine', of that one alone and with its daily trend");
        route.MapGet("/layout", (NamedFarm farm) => farm.Queries.GetSite())
            .WithSummary("Where the turbines stand, and their sizes");
        route.MapPost("/roc", Roc)
            .WithSummary("The generator vote's true and false positive rates against known faults");

        route.MapPost("/score", Score)
            .WithSummary("Hold the alarms against a failure log, which is the body, and against chance");

        route.MapGet("/backtest", (NamedFarm farm, string? split) =>
                farm.Queries.GetBacktest(split is null ? null : WrittenTime.ParseIso(split, "`split`").Day()))
            .WithSummary("Calibrate on the days before 'split', or on every other week, and predict the rest");
        route.MapGet("/settings", (NamedFarm farm) => farm.Grain.GetSettings())
            .WithSummary("The farm's settings");

        route.MapPatch("/settings", ChangeSettings)
            .WithSummary("Change the settings that the body names; null restores a default");

        route.MapGet("/surfaces", async (NamedFarm farm) => new SurfaceList(await farm.Queries.CollectSurfaces()))
            .WithSummary("How far the load surfaces of the turbines' controllers have been computed");
    }

    private static async Task<AlarmScore> Score(
        NamedFarm farm, HttpRequest request, double? windowDays, string? timezone, string? dateOrder)
    {
        var (file, _) = await Upload.ReceiveOne(request, "failures.csv");
        var log = FailureLog.Read(file, ScadaOptions.Parse(timezone: timezone, dateOrder: dateOrder));
        var health = await farm.Grain.GetHealth();
        var score = AlarmScore.Of(health, log.Failures, windowDays ?? AlarmScore.UsualWindowDays);
        string?[] notices = [health.NotCurrent, .. log.Notices, .. score.Notices];
        return score with { Notices = [.. notices.OfType<string>()] };
    }

    private static Task<RocReport> Roc(NamedFarm farm, RocRequest request)
    {
        if (request.Faults.Any(fault => fault is null))
        {
            throw new InvalidInputException("Each fault is an object with turbine, from and to.");
        }

        return farm.Grain.GetRoc(request.Faults);
    }

    private static async Task<FarmSettings> ChangeSettings(NamedFarm farm, JsonElement patch)
    {
        var settings = SettingsPatch.Apply(await farm.Grain.GetSettings(), patch);
        settings = settings with { Timezone = PeriodQuery.ZoneOf(settings).Id };
        await farm.Grain.SetSettings(settings);
        await farm.AwaitFold();
        return settings;
    }
}
