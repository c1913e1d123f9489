using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Api;

internal sealed record FleetHealth(ImmutableArray<FarmHealth> Farms);

internal sealed record FarmList(ImmutableArray<FarmSummary> Farms);

internal sealed record FleetAlarm(string Farm, string Turbine, Alarm Alarm);

internal sealed record AlarmList(ImmutableArray<FleetAlarm> Alarms);

/// <param name="Last">The start of the latest record; null for a farm that has only a layout.</param>
internal sealed record FarmSummary(
    string Farm, int Turbines, int InAlarm, int InWarning, DateTime? Last, string? NotCurrent)
{
    public static FarmSummary Of(FarmHealth health) => new(
        health.Farm,
        health.Turbines.Length,
        health.Turbines.Count(turbine => turbine.Status == HealthStatus.Alarm),
        health.Turbines.Count(turbine => turbine.Status == HealthStatus.Warning),
        health.Turbines.Max(turbine => (DateTime?)turbine.Last),
        health.NotCurrent);
}

internal static class FleetRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/farms", Farms)
            .WithSummary("List the farms");
        api.MapGet("/health", async (HealthCache cache) => new FleetHealth(await cache.OfFleet()))
            .WithSummary("The health of every farm");
        api.MapGet("/turbines", Turbines)
            .WithSummary("Filter, rank and page the turbines of all farms");
        api.MapGet("/alarms", Alarms)
            .WithSummary(
                "The alarms of all farms or of one, the latest first; with 'open', only the open or the cleared");
    }

    private static async Task<FarmList> Farms(HealthCache cache) =>
        new([.. (await cache.OfFleet()).Select(FarmSummary.Of)]);

    private static async Task<FleetPage> Turbines(
        [AsParameters] FleetQuery query, [AsParameters] PeriodQuery period, HealthCache cache, ProductionReader reader)
    {
        var farms = await cache.OfFleet(query.Farm);
        return query.Ask(
            farms, period.IsGiven() ? (await reader.Report(query.Farm, null, period, step: null)).Whole : null);
    }

    /// <summary>With a period, those that were open at some time in it.</summary>
    private static async Task<AlarmList> Alarms(
        string? farm,
        bool? open,
        [AsParameters] PeriodQuery period,
        HealthCache cache,
        ProductionReader reader)
    {
        List<FarmHealth> farms = [.. await cache.OfFleet(farm)];
        farms.RemoveAll(health => health.Turbines.IsEmpty);
        var times = period.IsGiven() && farms.Count > 0
            ? await reader.Times(farms, period)
            : new FarmTime?[farms.Count];
        return new(
        [
            .. from one in farms.Zip(times)
               from turbine in one.First.Turbines
               from alarm in turbine.Alarms
               where open is null || open == (alarm.ClearedAt is null)
               where one.Second is null || alarm.Touches(one.Second.From, one.Second.To)
               orderby alarm.RaisedAt descending
               select new FleetAlarm(one.First.Farm, turbine.Id, alarm),
        ]);
    }
}
