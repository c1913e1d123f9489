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
        route.MapGet(
            "/evidence", async (NamedFarm farm, string turbine, [AsParameters] RecordRange range, HealthCache cache) =>
                (await Evidence(farm, [await cache.Turbine(farm, turbine)], range))[0])
            .WithSummary(
                "What each monitor went by on a turbine's days, by whole months; two years by default");
    }

    /// <summary>A month at a time, so that the farm answers others in between.</summary>
    public static async Task<ImmutableArray<TurbineEvidence>> Evidence(
        NamedFarm farm, IReadOnlyList<TurbineHealth> turbines, RecordRange range)
    {
        var last = new[] { range.End(), turbines.Max(turbine => turbine.Last) }.Min();
        var wanted = range.From is null ? last.AddYears(-UsualYears) : range.Start();
        var first = new[] { wanted, turbines.Min(turbine => turbine.First) }.Max();
        var month = new DateOnly(first.Year, first.Month, 1);
        string[] ids = [.. turbines.Select(turbine => turbine.Id)];
        var evidence = await farm.Queries.GetEvidence(ids, month);
        while ((month = month.AddMonths(1)) <= last.Day())
        {
            evidence =
                [.. evidence.Zip(await farm.Queries.GetEvidence(ids, month), (before, later) => before.Then(later))];
        }

        return evidence;
    }

    private static async Task<RecordSeries> Records(
        NamedFarm farm,
        string turbine,
        string? resolution,
        string[] signal,
        [AsParameters] RecordRange range,
        HealthCache cache)
    {
        var step = Names.Parse<SeriesResolution>(resolution ?? "ten-minute", "The resolution");
        return await range.Series(farm, await cache.Turbine(farm, turbine), step, signal);
    }

    private static async Task Csv(
        NamedFarm farm,
        string? turbine,
        string[] signal,
        [AsParameters] RecordRange range,
        HealthCache cache,
        HttpResponse response)
    {
        var turbines = turbine is null ? (await cache.Of(farm)).Health.Turbines : [await cache.Turbine(farm, turbine)];
        await range.WriteCsv(farm, turbines, signal, response);
    }
}
