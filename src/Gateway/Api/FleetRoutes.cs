using FarmTwin.Core.Farms;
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
        api.MapGet("/turbines", async ([AsParameters] FleetQuery query, IGrainFactory grains) => query.Ask(
                query.Farm is null ? await Fleet(grains).GetHealth() : [await Health(query.Farm, grains)]))
            .WithSummary("Filter, rank and page the turbines of all farms");
    }

    private static async Task<FarmHealth> Health(string farm, IGrainFactory grains) =>
        await (await new NamedFarm(Names.Checked(farm, "farm"), grains).UpToDate()).GetHealth();

    private static IFleetGrain Fleet(IGrainFactory grains) => grains.GetGrain<IFleetGrain>(0);
}
