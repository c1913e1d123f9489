using FarmTwin.Core.Operation;
using FarmTwin.Core.Production;

namespace FarmTwin.Core.Health;

/// <summary>What a fleet's turbines can be ranked by. Each puts the worst first.</summary>
internal enum Ranking
{
    /// <summary>Alarms that nobody has seen, other alarms, warnings, and within each the least life.</summary>
    Attention,
    Name,
    Life,
    LostEnergy,
    Stops,
    Curtailment,
    Underperformance,
    TimeAvailability,
    EnergyAvailability,
    NoData,
    UsableMinutes,
}

/// <summary>One turbine in a list across farms.</summary>
/// <param name="LifeYears">The shortest of its components' median lives.</param>
internal sealed record FleetTurbine(
    string Farm,
    string Id,
    HealthStatus Status,
    string? StatusReason,
    int UnacknowledgedAlarms,
    double? LifeYears,
    double EnergyMwh,
    Availability Availability,
    double? UsableMinutesADay)
{
    public static FleetTurbine Of(string farm, TurbineHealth turbine) => new(
        farm,
        turbine.Id,
        turbine.Status,
        turbine.StatusReason,
        turbine.Alarms.Count(alarm => alarm is { ClearedAt: null, AcknowledgedAt: null }),
        turbine.Lives().Min(one => one.Life.RulYears?.P50),
        turbine.EnergyMwh,
        turbine.Availability,
        turbine.Classes.UsableMinutesADay);

    /// <summary>With the energy and the losses of a period, in place of those of all its records.</summary>
    public FleetTurbine In(ProductionRow? period) =>
        period is null ? this : this with { EnergyMwh = period.EnergyMwh, Availability = period.ToAvailability() };
}

/// <param name="Total">How many meet the filters, on all pages.</param>
internal sealed record FleetPage(int Total, int Offset, ImmutableArray<FleetTurbine> Turbines)
{
    /// <summary>About the farms whose figures are not current.</summary>
    public ImmutableArray<string> Notices { get; init; } = [];

    /// <summary>What energies and losses are of; null for all of each turbine's records.</summary>
    public string? Period { get; init; }
}

/// <summary>A question about turbines across farms. All its filters must hold.</summary>
/// <param name="Sort">A <see cref="Ranking"/>. Turbines without that figure come last.</param>
internal sealed record FleetQuery(
    string? Farm, string? Status, double? LifeUnderYears, string? Sort, int? Offset, int? Limit)
{
    public const int UsualLimit = 100;
    private const int MostLimit = 10_000;

    /// <param name="period">The farms' production in the time to rank by; null for all of each turbine's.</param>
    public FleetPage Ask(IReadOnlyList<FarmHealth> farms, ProductionPeriod? period = null)
    {
        var offset = Offset ?? 0;
        var limit = Limit ?? UsualLimit;
        InvalidInputException.ThrowIfOutside(offset, 0, int.MaxValue, "The offset");
        InvalidInputException.ThrowIfOutside(limit, 1, MostLimit, "The limit");
        var ranking = Names.Parse<Ranking>(Sort ?? Ranking.Attention.Kebab(), "The sort");
        var statuses = Status?.Split(',').Select(text => Names.Parse<HealthStatus>(text, "A status")).ToList();
        var rows = (period?.Turbines ?? []).ToDictionary(row => (row.Farm, row.Id));
        var found = farms.SelectMany(farm => farm.Turbines, (farm, turbine) => FleetTurbine.Of(farm.Farm, turbine))
            .Select(turbine => turbine.In(rows.GetValueOrDefault((turbine.Farm, turbine.Id))))
            .OrderBy(turbine => turbine.Farm, Names.Order)
            .ThenBy(turbine => turbine.Id, Names.Order)
            .Where(turbine => statuses?.Contains(turbine.Status) ?? true)
            .Where(turbine => LifeUnderYears is null || turbine.LifeYears < LifeUnderYears)
            .OrderByDescending(turbine => Badness(turbine, ranking))
            .ThenBy(turbine => ranking == Ranking.Attention ? turbine.LifeYears ?? double.MaxValue : 0)
            .ToList();
        return new(found.Count, offset, [.. found.Skip(offset).Take(limit)])
        {
            Period = period?.Label,
            Notices =
                [.. from farm in farms where farm.NotCurrent is not null select $"{farm.Farm}: {farm.NotCurrent}"],
        };
    }

    private static double? Badness(FleetTurbine turbine, Ranking ranking) => ranking switch
    {
        Ranking.Attention => (int)turbine.Status + Math.Sign(turbine.UnacknowledgedAlarms),
        Ranking.Life => -turbine.LifeYears,
        Ranking.LostEnergy => turbine.Availability.LostMwh,
        Ranking.Stops => turbine.Availability.StopsMwh,
        Ranking.Curtailment => turbine.Availability.CurtailmentMwh,
        Ranking.Underperformance => turbine.Availability.UnderperformanceMwh,
        Ranking.TimeAvailability => -turbine.Availability.ByTime,
        Ranking.EnergyAvailability => -turbine.Availability.ByEnergy,
        Ranking.NoData => turbine.Availability.NoDataHours,
        Ranking.UsableMinutes => -turbine.UsableMinutesADay,
        _ => 0,
    };
}
