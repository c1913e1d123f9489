using FarmTwin.Core.Life;
using FarmTwin.Core.Twin;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Dispatch;

/// <summary>One turbine in one wind: what it can give, and what that costs in life.</summary>
internal sealed class DispatchUnit(TurbineSnapshot turbine, WindCondition wind)
{
    /// <summary>A turbine past its design basis is dear, but not infinitely so.</summary>
    private const double LeastLifeLeft = 0.01;

    public string Id => turbine.Id;

    public bool IsAlarmed => turbine.Watch.Alarms().Any();

    public double AvailableKw { get; } = Available(turbine, wind);

    public double? DamagePerYear(double powerKw) =>
        turbine.Life is { } life ? Rates(powerKw)[life.Governing(Enum.GetValues<WearMode>())] : null;

    /// <summary>
    /// The squared share of the life left that a year at this power would use, summed over the modes of wear.
    /// The square makes it worth more to relieve the worst case than to relieve the others by as much.
    /// </summary>
    public double Cost(double powerKw)
    {
        if (turbine.Life is not { } life)
        {
            // Taken to be a new turbine that wears in step with its output, and at the design rate at full output.
            return Math.Pow(powerKw / AvailableKw / turbine.Brief.Settings.Design.LifeYears, 2);
        }

        var rates = Rates(powerKw);
        return Enum.GetValues<WearMode>()
            .Sum(mode => Math.Pow(rates[mode] / Math.Max(LeastLifeLeft, 1 - life.Damage[mode]), 2));
    }

    /// <summary>The turbine's own recent curve where it reaches, and the generic one beyond its ends.</summary>
    private static double Available(TurbineSnapshot turbine, WindCondition wind)
    {
        var curve = turbine.Twin.RecentCurve.ToCurve();
        var (measuredKw, genericKw) = (curve?.PowerKw(wind.MeanMs), turbine.Scaled?.PowerKw(wind));
        var powerKw = (measuredKw, genericKw) switch
        {
            (null, null) => throw new InvalidInputException(
                $"Turbine '{turbine.Id}' has no power curve yet. Import more records, or give its rated power and "
                + "rotor diameter with --layout, or with --rated-power-kw and --rotor-diameter-m."),
            ({ } measured, { } generic) when wind.MeanMs > curve!.WindsMs[^1] => Math.Max(measured, generic),
            ({ } measured, { } generic) when wind.MeanMs < curve!.WindsMs[0] => Math.Min(measured, generic),
            _ => measuredKw ?? genericKw!.Value,
        };
        return ScaledTurbine.Operates(wind.MeanMs) ? Math.Min(powerKw, turbine.Brief.Asset.RatedPowerKw ?? powerKw) : 0;
    }

    private Wear Rates(double powerKw) => turbine.Scaled!.DamagePerYear(wind, powerKw > 0 ? powerKw / AvailableKw : 0);
}
