using FarmTwin.Core;
using FarmTwin.Core.Production;
using FarmTwin.Core.Signals;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Api;

/// <summary>What was made and lost over any period, and any signal for a chart.</summary>
internal static class ProductionRoutes
{
    public const int MostStops = 100_000;

    private const int UsualStops = 200;
    private const int UsualPoints = 2000;

    public static void Map(RouteGroupBuilder api, RouteGroupBuilder route)
    {
        api.MapGet("/production", ([AsParameters] ProductionQuery query, ProductionReader reader) =>
                query.Ask(reader, farm: null, turbine: null))
            .WithSummary("Energy, availability and losses of every farm, 'by' day, month or year");
        route.MapGet("/production", (
                NamedFarm farm, string? turbine, [AsParameters] ProductionQuery query, ProductionReader reader) =>
                query.Ask(reader, farm.Name, turbine))
            .WithSummary("Energy, availability and losses of the farm or a 'turbine', 'by' day, month or year");
        route.MapGet("/stops", Stops)
            .WithSummary("The stops and curtailments that have lost most, with their logged causes");
        route.MapGet("/trace", Trace)
            .WithSummary("A turbine's 'signal' beside its 'peers' for a chart, over time or 'against' another");
    }

    private static async Task<StopList> Stops(
        NamedFarm farm, string? turbine, int? limit, [AsParameters] PeriodQuery period, ProductionReader reader)
    {
        InvalidInputException.ThrowIfOutside(limit ?? UsualStops, 1, MostStops, "`limit`");
        var time = await reader.TimeOf(farm, period);
        return await farm.Queries.GetStops(time.From, time.To, turbine, limit ?? UsualStops);
    }

    private static async Task<SignalTraces> Trace(
        NamedFarm farm,
        string turbine,
        string signal,
        string? against,
        int? peers,
        int? points,
        [AsParameters] PeriodQuery period,
        ProductionReader reader)
    {
        InvalidInputException.ThrowIfOutside(peers ?? 0, 0, 10, "The number of peers");
        InvalidInputException.ThrowIfOutside(points ?? UsualPoints, 10, 20_000, "The number of points");
        var time = await reader.TimeOf(farm, period);
        var signals = await farm.Queries.GetSignals();
        FarmSignal One(string name) => signals.Pick([name]) is [var only]
            ? only
            : throw new InvalidInputException("A trace is of one signal.");
        var other = against is null ? null : One(against);
        return await farm.Queries.GetTraces(
            new(turbine, One(signal), other, time.From, time.To, peers ?? 0, points ?? UsualPoints));
    }
}

/// <param name="Turbines">False to leave the turbines out of each period, though not out of the whole.</param>
internal sealed record ProductionQuery(string? From, string? To, string? Period, string? By, bool? Turbines)
{
    public Task<ProductionReport> Ask(ProductionReader reader, string? farm, string? turbine) => reader.Report(
        farm, turbine, new(From, To, Period), By is null
            ? null
            : Names.Parse<PeriodStep>(By, "`by`"), Turbines ?? true);
}
