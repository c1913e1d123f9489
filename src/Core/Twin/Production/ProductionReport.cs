using FarmTwin.Core.Numerics;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Production;

/// <param name="Hours">As logged; for what no log has, as the records show it in a working wind.</param>
/// <param name="LostMwh">Null without a power curve.</param>
internal sealed record Cause(StopCategory Category, double Hours, double? LostMwh);

/// <summary>What a turbine, a farm or the fleet made and lost in a period. Losses are estimates.</summary>
/// <remarks>
/// The fields from <see cref="ByTime"/> to <see cref="Reason"/> are those of <see cref="Availability"/>.
/// </remarks>
/// <param name="Id">The turbine's; null for a sum.</param>
/// <param name="CapacityFactor">Over the time with a power value; null without that or a rating.</param>
/// <param name="MeanWindMs">In standard air.</param>
/// <param name="Causes">Of its stops and its curtailment, the largest loss first.</param>
internal sealed record ProductionRow(
    string? Farm,
    string? Id,
    double EnergyMwh,
    double? CapacityFactor,
    double? MeanWindMs,
    double? ByTime,
    double? ByEnergy,
    double? PossibleMwh,
    double? LostMwh,
    double? StopsMwh,
    double? CurtailmentMwh,
    double? UnderperformanceMwh,
    double StoppedHours,
    double CurtailedHours,
    double BorrowedWindHours,
    double NoDataHours,
    string? Reason,
    ImmutableArray<Cause> Causes)
{
    /// <summary>The same figures, as health gives them.</summary>
    public Availability ToAvailability() => new()
    {
        ByTime = ByTime,
        ByEnergy = ByEnergy,
        PossibleMwh = PossibleMwh,
        LostMwh = LostMwh,
        StopsMwh = StopsMwh,
        CurtailmentMwh = CurtailmentMwh,
        UnderperformanceMwh = UnderperformanceMwh,
        StoppedHours = StoppedHours,
        CurtailedHours = CurtailedHours,
        BorrowedWindHours = BorrowedWindHours,
        NoDataHours = NoDataHours,
        Reason = Reason,
    };

    public static ProductionRow Of(string? farm, string? id, LossSums sums)
    {
        var lost = Availability.Of(sums);
        var causes = sums.Causes.OrderByDescending(cause => (cause.Value.LostKw, cause.Value.Records, cause.Key))
            .Select(cause => new Cause(
                cause.Key,
                Availability.Hours(cause.Value.Records),
                lost.StopsMwh is null ? null : Availability.Mwh(cause.Value.LostKw)));
        return new(
            farm,
            id,
            Availability.Mwh(sums.MadeKw),
            sums.RatedKw > 0 ? (sums.MadeKw / sums.RatedKw).Places(4) : null,
            sums.JudgedRecords > 0 ? (sums.WindSumMs / sums.JudgedRecords).Places(2) : null,
            lost.ByTime,
            lost.ByEnergy,
            lost.PossibleMwh,
            lost.LostMwh,
            lost.StopsMwh,
            lost.CurtailmentMwh,
            lost.UnderperformanceMwh,
            lost.StoppedHours,
            lost.CurtailedHours,
            lost.BorrowedWindHours,
            lost.NoDataHours,
            lost.Reason,
            [.. causes]);
    }
}

/// <param name="Label">Its first day, its month or its year, in the farms' own time.</param>
/// <param name="From">Where farms have different zones, the earliest. <paramref name="To"/> is then the latest.</param>
internal sealed record ProductionPeriod(
    string Label,
    DateTime From,
    DateTime To,
    ProductionRow Total,
    ImmutableArray<ProductionRow> Farms,
    ImmutableArray<ProductionRow> Turbines);

/// <summary>A farm's sums, with the periods that they are of.</summary>
internal sealed record FarmPeriods(string Farm, DateTime[] Bounds, FarmSums Sums);

/// <param name="Whole">All the periods together; null without any records.</param>
/// <param name="Rose">Of one farm with a wind direction; else empty.</param>
internal sealed record ProductionReport(
    ImmutableArray<ProductionPeriod> Periods,
    ProductionPeriod? Whole,
    ImmutableArray<RoseSector> Rose,
    ImmutableArray<string> Notices)
{
    /// <param name="labels">One for each period, of which every farm has as many.</param>
    /// <param name="withTurbines">If not, the periods have only sums. The whole has its turbines in any case.</param>
    public static ProductionReport Of(
        List<FarmPeriods> farms, List<string> labels, string wholeLabel, bool withTurbines)
    {
        ProductionPeriod Period(string label, Range periods, bool listsTurbines)
        {
            var turbines = farms.ConvertAll(farm => farm.Sums.Turbines
                .Select(
                    own => (own.Id, Sums: own.Periods[periods] is [var one] ? one : LossSums.Of(own.Periods[periods])))
                .ToList());
            var totals = turbines.ConvertAll(own => LossSums.Of(own.Select(turbine => turbine.Sums)));
            return new(
                label,
                farms.Min(farm => farm.Bounds[periods.Start]),
                farms.Max(farm => farm.Bounds[periods.End.Value]),
                ProductionRow.Of(farms is [var only] ? only.Farm : null, id: null, LossSums.Of(totals)),
                [.. farms.Zip(totals, (farm, sums) => ProductionRow.Of(farm.Farm, id: null, sums))],
                [
                    .. from farm in farms.Zip(turbines)
                       from turbine in listsTurbines ? farm.Second : []
                       select ProductionRow.Of(farm.First.Farm, turbine.Id, turbine.Sums),
                ]);
        }

        var whole = Period(wholeLabel, 0..labels.Count, listsTurbines: true);
        var unjudged = whole.Turbines.Where(turbine => turbine is { LostMwh: null, EnergyMwh: not 0 });
        string?[] notices =
        [
            .. farms.Select(farm => farm.Sums.NotCurrent is { } cause ? $"{farm.Farm}: {cause}" : null),
            Names.List(unjudged.Select(turbine => turbine.Id!)) is { Length: > 0 } ids
                ? $"{ids}: no power curve yet, so the sums have their energy and none of their losses."
                : null,
        ];
        return new(
            labels is [var single] && withTurbines
                ? [whole with { Label = single }]
                : [.. labels.Select((label, index) => Period(label, index..(index + 1), withTurbines))],
            whole,
            farms is [var alone] ? alone.Sums.Rose.Sectors() : [],
            [.. notices.OfType<string>()]);
    }
}
