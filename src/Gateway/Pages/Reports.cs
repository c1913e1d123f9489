using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Studies;
using FarmTwin.Gateway.Api;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Pages;

/// <summary>What goes into the report of a farm or a study.</summary>
internal static class Reports
{
    /// <summary>So many turbines get their charts, those that need attention first.</summary>
    private const int MostTurbines = 24;

    /// <summary>The days of records in a power curve's scatter, as on the dashboard.</summary>
    private const int ScatterDays = 30;

    public static void Map(RouteGroupBuilder farm) => farm.MapGet("/report.html", OfFarm)
        .Produces<string>(contentType: "text/html")
        .WithSummary("A self-contained report");

    public static async Task<IResult> OfFarm(NamedFarm farm, HealthCache cache)
    {
        var health = (await cache.Of(farm)).Health;
        var chosen = health.Turbines.OrderByDescending(turbine => turbine.Status).Take(MostTurbines).ToList();
        var evidence = chosen.Count > 0 ? await HistoryRoutes.Evidence(farm, chosen, new(null, null)) : [];
        evidence = [.. evidence.Zip(chosen, (own, turbine) => own.OfAlarms(turbine.Alarms))];
        var scatter = await Task.WhenAll(chosen.Select(async turbine =>
        {
            var range = new RecordRange($"{turbine.Last.AddDays(-ScatterDays):s}Z", null);
            return (await range.Series(farm, turbine, SeriesResolution.TenMinute)).Rows
                .Select(row => new { row.WindSpeedMs, row.PowerKw, row.Class });
        }));
        return ReportPage.Of(
            farm.Name,
            new { Health = health, Site = await farm.Queries.GetSite(), Evidence = evidence, Scatter = scatter },
            [
                ["Turbine", "Status", "Why", "Energy, MWh", "Life, years"],
                .. health.Turbines.Select(turbine => FleetTurbine.Of(farm.Name, turbine)).Select(row =>
                    new[] { row.Id, row.Status.Kebab(), row.StatusReason
                        ?? "", $"{row.EnergyMwh:N1}", $"{row.LifeYears:F1}" }),
            ]);
    }

    public static IResult OfStudy(StudyResult study) => ReportPage.Of(
        study.Name,
        new { Study = study },
        [
            ["Strategy", "Energy, MWh", "First failure, years", $"Net present value, {study.Currency}"],
            .. study.Strategies.Select(one => new[]
            {
                one.Name,
                $"{one.EnergyMwhInterval.P50:N0}",
                $"{one.FirstFailureYears?.P50:F1}",
                $"{one.NetPresentValueInterval.P50:N0}",
            }),
        ]);
}
