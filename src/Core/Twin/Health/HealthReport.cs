using FarmTwin.Core.Life;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Health;

/// <summary>Puts the reports of a farm's turbines into the farm's health document.</summary>
internal static class HealthReport
{
    public static FarmHealth Of(string farm, DesignBasis design, IReadOnlyList<TurbineReport> turbines) => new()
    {
        Farm = farm,
        Turbines = [.. turbines.Select(turbine => turbine.Health).OrderBy(turbine => turbine.Id, Names.Order)],
        Notices =
        [
            EstimateNotice(design, turbines.Any(turbine => HasOwnLoads(turbine.Health))),
            .. Notices(turbines),
        ],
    };

    public static ImmutableArray<TurbineDay> Trend(IEnumerable<(DateOnly Day, DaySummary Summary)> days) =>
    [
        .. days.Select(day => new TurbineDay
        {
            Day = day.Day,
            GeneratorRiseK = TurbineMonitors.Generator.DayIn(day.Summary.Monitors)?.RiseK.Places(3),
            YieldRatio = TurbineMonitors.PowerCurve.DayIn(day.Summary.Monitors) is { IsLearning: false } own
                ? own.Yield?.Ratio.Places(4)
                : null,
        }),
    ];

    /// <param name="hasOwnLoads">Whether any turbine goes by a load table or a turbine file.</param>
    public static string EstimateNotice(DesignBasis design, bool hasOwnLoads) =>
        (hasOwnLoads
            ? "Damage and life are estimates, by load tables and turbine files where given, else by the generic model. "
            : "Damage and life are generic-model estimates: the NREL 5 MW turbine scaled to each rating and rotor. ")
        + $"Damage 1.0 is what {design.LifeYears} years in IEC class {design.WindClass}{design.TurbulenceClass} do.";

    private static bool HasOwnLoads(TurbineHealth turbine) =>
        turbine.Lives().SelectMany(one => one.Life.Models).Any(model => model.Basis != LoadBasis.Generic);

    /// <summary>Each notice once, with the turbines that it is about.</summary>
    private static IEnumerable<string> Notices(IReadOnlyList<TurbineReport> turbines) =>
        from turbine in turbines
        from notice in turbine.Notices.Index()
        where notice.Item is not null
        group turbine.Health.Id by notice into same
        orderby same.Key.Index
        let isAll = turbines.Count > 1 && same.Count() == turbines.Count
        select $"{(isAll ? "All turbines" : Names.List(same.Order(Names.Order)))}: {same.Key.Item}";
}
