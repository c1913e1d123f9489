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
        route.MapGet("/records", Records)
            .WithSummary("A turbine's records, as means at the resolution ten-minute, hour or day");
        route.MapGet("/records.csv", Csv)
            .Produces<string>(contentType: "text/csv")
            .WithSummary("The stored records with their operating classes, as CSV that imports again unchanged");
        route.MapGet(
            "/evidence", async (NamedFarm farm, string turbine, [AsParameters] RecordRange range, HealthCache cache) =>
                (await Evidence(farm, [await Turbine(farm, turbine, cache)], range))[0])
            .WithSummary(
                "A turbine's daily generator votes and power-curve CUSUM, by whole months; two years by default");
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
        var evidence = await farm.Intake.GetEvidence(ids, month);
        while ((month = month.AddMonths(1)) <= last.Day())
        {
            evidence =
                [.. evidence.Zip(await farm.Intake.GetEvidence(ids, month), (before, later) => before.Then(later))];
        }

        return evidence;
    }

    public static async Task<TurbineHealth> Turbine(NamedFarm farm, string id, HealthCache cache)
    {
        var turbines = (await cache.Of(farm)).Health.Turbines;
        return turbines.FirstOrDefault(turbine => turbine.Id == id) ?? throw new NotFoundException(
            $"The farm has no turbine '{id}'. It has: {Names.List(turbines.Select(turbine => turbine.Id))}.");
    }

    private static async Task<RecordSeries> Records(
        NamedFarm farm, string turbine, string? resolution, [AsParameters] RecordRange range, HealthCache cache) =>
        await range.Series(
            farm, await Turbine(farm, turbine, cache),
            Names.Parse<SeriesResolution>(resolution ?? "ten-minute", "The resolution"));

    private static async Task Csv(
        NamedFarm farm, string? turbine, [AsParameters] RecordRange range, HealthCache cache, HttpResponse response) =>
        await range.WriteCsv(
            farm, turbine is null ? (await cache.Of(farm)).Health.Turbines : [await Turbine(farm, turbine, cache)],
            response);
}
