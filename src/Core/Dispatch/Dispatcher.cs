using FarmTwin.Core.Health;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Twin;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Dispatch;

/// <summary>Plans a dispatch on a farm's snapshot.</summary>
internal static class Dispatcher
{
    public static DispatchPlan Plan(FarmSnapshot farm, DispatchRequest request)
    {
        request.Validate();
        var design = farm.Definition.Settings.Design;
        var siteIntensity = farm.Turbines.Average(turbine => turbine.Twin.Totals.MeanReferenceIntensity());
        var wind = request.Turbulence is { } intensity
            ? WindCondition.FromIntensity(request.WindSpeedMs, intensity)
            : WindCondition.FromReferenceIntensity(
                request.WindSpeedMs, siteIntensity ?? design.TurbulenceClass.ReferenceIntensity());

        var units = farm.Turbines.Select(turbine => new DispatchUnit(turbine, wind)).ToList();
        var powers = request.Strategy switch
        {
            DispatchStrategy.Equal => Allocation.Equal(units, request.DemandKw),
            DispatchStrategy.Proportional => Allocation.Proportional(units, request.DemandKw),
            _ => Allocation.ByHealth(units, request.DemandKw),
        };
        return new()
        {
            Farm = farm.Name,
            Strategy = request.Strategy,
            DemandKw = request.DemandKw,
            DeliveredKw = powers.Sum().Places(3),
            ShortfallKw = Math.Max(0, request.DemandKw - powers.Sum()).Places(3),
            WindSpeedMs = request.WindSpeedMs,
            WindDirectionDeg = request.WindDirectionDeg,
            Turbulence = (wind.StdMs / Math.Max(1, wind.MeanMs)).Places(4),
            Applied = request.Apply,
            Turbines = [.. units.Zip(powers, (unit, powerKw) => Reference(unit, powerKw, request.Strategy))],
            Notices =
            [
                HealthReport.EstimateNotice(design),
                "Wakes are not modelled: every turbine is taken to stand in the given wind, from any direction.",
            ],
        };
    }

    private static TurbineReference Reference(DispatchUnit unit, double powerKw, DispatchStrategy strategy) => new()
    {
        Id = unit.Id,
        AvailableKw = unit.AvailableKw.Places(3),
        ReferenceKw = powerKw.Places(3),
        DamagePerYear = unit.DamagePerYear(powerKw)?.Trimmed(),
        Reason = unit.AvailableKw == 0 ? "the wind is outside its range"
            : powerKw.Places(3) >= unit.AvailableKw.Places(3) ? "all that the wind offers"
            : strategy == DispatchStrategy.Equal ? "an equal share"
            : strategy == DispatchStrategy.Proportional ? "a share in proportion to its available power"
            : unit.IsAlarmed ? "spared: in alarm"
            : "spared: further power costs less life elsewhere",
    };
}
