using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Scheduling;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Formats.Tables;
using FarmTwin.Gateway.Http;
using Microsoft.AspNetCore.Mvc;

namespace FarmTwin.Gateway.Api;

/// <summary>What a schedule must keep, beside the forecast in the body.</summary>
internal sealed record ScheduleQuery(
    string? Strategy, double? RampKw, double? MinRunMinutes, double? MinStopMinutes, double? StartCost,
    [FromQuery] string[]? Stopped, bool? Apply, string? Timezone, string? DateOrder)
{
    public ScheduleRequest With(InputFile forecast) =>
        ForecastFile.Read(forecast, ScadaOptions.Parse(timezone: Timezone, dateOrder: DateOrder)) with
        {
            Strategy = Names.Parse<DispatchStrategy>(Strategy ?? "health", "The strategy"),
            RampKw = RampKw,
            MinimumRunMinutes = MinRunMinutes ?? ScheduleRequest.UsualMinimumMinutes,
            MinimumStopMinutes = MinStopMinutes ?? ScheduleRequest.UsualMinimumMinutes,
            StartCost = StartCost ?? 0,
            Stopped = [.. Stopped ?? []],
            Apply = Apply ?? false,
        };
}

internal static class ScheduleRoutes
{
    public static void Map(RouteGroupBuilder route)
    {
        route.MapPost("/schedule", Plan)
            .WithSummary("A reference for each turbine and step of the forecast in the body, applied if asked to");

        route.MapGet("/schedule", async (NamedFarm farm) => await farm.Queries.GetAppliedSchedule()
                ?? throw new NotFoundException($"No schedule has been applied to farm '{farm.Name}'."))
            .WithSummary("The schedule last applied");
        route.MapDelete("/schedule", async (NamedFarm farm) =>
            {
                await farm.Links.WithdrawSchedule();
                return TypedResults.NoContent();
            })
            .WithSummary("Withdraw the applied schedule");
    }

    private static async Task<Schedule> Plan(NamedFarm farm, HttpRequest request, [AsParameters] ScheduleQuery query)
    {
        var (file, _) = await Upload.ReceiveOne(request, "forecast.csv");
        return await farm.Queries.PlanSchedule(query.With(file));
    }
}
