using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Api;

/// <summary>The routes that look back over a farm's days.</summary>
internal static class HistoryRoutes
{
    /// <summary>How far back evidence goes without a 'from'.</summary>
    private const int UsualYears = 2;

    public static void Map(RouteGroupBuilder route)
    {
        route.MapGet("/signals", (NamedFarm farm) => farm.Queries.GetSignals())
            .WithSummary("The farm's channels, and the other columns that it has kept");
        route.MapGet("/records", Records)
            .WithSummary("A turbine's records, as means at the resolution ten-minute, hour or day, with any 'signal'");
        route.MapGet("/records.csv", Csv)
            .Produces<string>(contentType: "text/csv")
            .WithSummary("The stored records with their operating classes and any 'signal', as CSV that imports again");
        route.MapGet("/evidence", Evidence)
            .WithSummary(
                "What each monitor went by on a turbine's days, by whole months; two years by default");
    }

    /// <summary>A month at a time, so that the farm answers others in between.</summary>
    private static async Task<TurbineEvidence> Evidence(
        NamedFarm farm, string turbine, [AsParameters] PeriodQuery period, HealthCache cache, ProductionReader reader)
    {
        var health = await cache.Turbine(farm, turbine);
        var range = await RecordRange.Of(farm, period, reader);
        var last = new[] { range.To, health.Last }.Min();
        var wanted = (period.From ?? period.Period) is null ? last.AddYears(-UsualYears) : range.From;
        var first = new[] { wanted, health.First }.Max();
        var month = new DateOnly(first.Year, first.Month, 1);
        var evidence = await farm.Queries.GetEvidence(turbine, month);
        while ((month = month.AddMonths(1)) <= last.Day())
        {
            evidence = evidence.Then(await farm.Queries.GetEvidence(turbine, month));
        }

        return evidence;
    }

    private static async Task<RecordSeries> Records(
        NamedFarm farm,
        string turbine,
        string? resolution,
        string[] signal,
        [AsParameters] PeriodQuery period,
        HealthCache cache,
        ProductionReader reader)
    {
        var step = Names.Parse<SeriesResolution>(resolution ?? "ten-minute", "The resolution");
        var range = await RecordRange.Of(farm, period, reader);
        return await range.Series(farm, await cache.Turbine(farm, turbine), step, signal);
    }

    private static async Task Csv(
        NamedFarm farm,
        string? turbine,
        string[] signal,
        [AsParameters] PeriodQuery period,
        HealthCache cache,
        ProductionReader reader,
        HttpResponse response)
    {
        var range = await RecordRange.Of(farm, period, reader);
        var turbines = turbine is null ? (await cache.Of(farm)).Health.Turbines : [await cache.Turbine(farm, turbine)];
        await range.WriteCsv(farm, turbines, signal, response);
    }
}
