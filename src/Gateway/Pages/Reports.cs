using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Health;
using FarmTwin.Core.Production;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Studies;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Pages;

/// <summary>What goes into the report of a farm or a study.</summary>
internal static class Reports
{
    /// <summary>So many turbines get a power curve, those that need attention first.</summary>
    private const int ChartedTurbines = 4;

    private const int ScatterPoints = 3000;
    private const int ListedStops = 10;

    public static void Map(RouteGroupBuilder farm) => farm.MapGet("/report.html", OfFarm)
        .Produces<string>(contentType: "text/html")
        .WithSummary("A self-contained report of a few pages, on a period; by default on the last whole month");

    public static async Task<IResult> OfFarm(
        NamedFarm farm, [AsParameters] PeriodQuery period, HealthCache cache, ProductionReader reader)
    {
        period = period.IsGiven() ? period : new(Period: "last-month");
        var health = (await cache.Of(farm)).Health;
        var time = await reader.TimeOf(farm, period);
        var production = await reader.Report(farm.Name, turbine: null, period, step: null, withTurbines: false);
        var ranked = new FleetQuery(null, null, null, null, null, Layout.MostTurbines).Ask([health], production.Whole);

        // A month stands beside the eleven before it.
        var yearBefore = FarmTime.DateOf(time.To, time.Zone).PlusMonths(-12).With(NodaTime.DateAdjusters.StartOfMonth);
        var first = health.Turbines.Min(turbine => (DateTime?)turbine.First) ?? time.From;
        var since = new[] { time.From, new[] { first, FarmTime.StartOf(yearBefore, time.Zone) }.Max() }.Min();
        var months = await reader.Report(
            farm.Name, turbine: null, new($"{since:s}Z", $"{time.To:s}Z"), PeriodStep.Month, withTurbines: false);

        return ReportPage.Of(
            farm.Name,
            new
            {
                Health = health,
                Site = await farm.Queries.GetSite(),
                Production = production with { Periods = months.Periods },
                Stops = await farm.Queries.GetStops(time.From, time.To, turbineId: null, ListedStops),
                Events = await farm.Grain.GetEvents(),
                Curves = await PowerCurves(farm, ranked.Turbines.Take(ChartedTurbines), time),
            },
            [
                ["Turbine", "Status", "Why", "Energy, MWh", "Life, years"],
                .. ranked.Turbines.Select(row =>
                    new[] { row.Id, row.Status.Kebab(), row.StatusReason
                        ?? "", $"{row.EnergyMwh:N1}", $"{row.LifeYears:F1}" }),
            ]);
    }

    /// <summary>None for a farm that has no sound wind or power.</summary>
    private static async Task<SignalTrace[]> PowerCurves(
        NamedFarm farm, IEnumerable<FleetTurbine> turbines, FarmTime time)
    {
        var signals = (await farm.Queries.GetSignals()).Signals.ToDictionary(signal => signal.Name);
        if (!signals.TryGetValue(Channel.Power.Kebab(), out var power)
            || !signals.TryGetValue(Channel.WindSpeed.Kebab(), out var wind))
        {
            return [];
        }

        var traces = await Task.WhenAll(turbines.Select(turbine =>
            farm.Queries.GetTraces(new(turbine.Id, power, wind, time.From, time.To, Peers: 0, ScatterPoints))));
        return Array.ConvertAll(traces, own => own.Turbines[0] with { Times = [] });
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
