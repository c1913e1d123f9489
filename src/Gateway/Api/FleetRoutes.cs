using FarmTwin.Core.Health;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Api;

internal sealed record FleetHealth(ImmutableArray<FarmHealth> Farms);

internal sealed record FarmList(ImmutableArray<FarmSummary> Farms);

/// <param name="Last">The start of the latest record; null for a farm that has only a layout.</param>
internal sealed record FarmSummary(string Farm, int Turbines, int InAlarm, int InWarning, DateTime? Last)
{
    public static FarmSummary Of(FarmHealth health) => new(
        health.Farm,
        health.Turbines.Length,
        health.Turbines.Count(turbine => turbine.Status == HealthStatus.Alarm),
        health.Turbines.Count(turbine => turbine.Status == HealthStatus.Warning),
        health.Turbines.Max(turbine => (DateTime?)turbine.Last));
}

internal static class FleetRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/farms", async (IGrainFactory grains) =>
                new FarmList([.. (await Fleet(grains).GetHealth()).Select(FarmSummary.Of)]))
            .WithSummary("List the farms");

        api.MapGet("/health", async (IGrainFactory grains) => new FleetHealth(await Fleet(grains).GetHealth()))
            .WithSummary("The health of every farm");
    }

    private static IFleetGrain Fleet(IGrainFactory grains) => grains.GetGrain<IFleetGrain>(0);
}
