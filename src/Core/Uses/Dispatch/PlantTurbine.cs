using FarmTwin.Core.Life;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Dispatch;

/// <summary>What one turbine can give in a wind, and what that does.</summary>
/// <param name="Scaled">Null without a rating and a rotor diameter.</param>
internal sealed record PlantTurbine(ModelTurbine Model, ScaledTurbine? Scaled)
{
    private const double GivesUpPowerBelow = 0.99;

    /// <summary>Its rating, or failing that the top of its curve.</summary>
    public double RatedPowerKw { get; } = Scaled is not null || Model.Curve is not null
        ? Model.Asset.RatedPowerKw ?? Model.Curve!.PowersKw.Max()
        : throw new InvalidInputException(
            $"Turbine '{Model.Id}' has no power curve yet. Import more records, or give its rated power and rotor "
            + "diameter with `layout`, or with `ratedPowerKw` and `rotorDiameterM`.");

    /// <summary>
    /// Its own recent curve where that reaches, and the generic one beyond its ends. A controller that gives up power
    /// caps it, whether or not the curve shows that yet.
    /// </summary>
    public double AvailableKw(WindCondition wind)
    {
        if (Model.IsStopped || !(Scaled?.Operates(wind.MeanMs) ?? Nrel5Mw.Design.OperatesIn(wind.MeanMs)))
        {
            return 0;
        }

        if (Model.Curve is not { } curve)
        {
            return Scaled!.PowerKw(wind);
        }

        var mostKw = Scaled?.PowerShare(wind) < GivesUpPowerBelow ? Scaled.PowerKw(wind) : RatedPowerKw;
        var measuredKw = Math.Min(mostKw, curve.PowerKw(wind.MeanMs));
        if (Scaled is null || curve.Covers(wind.MeanMs))
        {
            return measuredKw;
        }

        // Beyond its ends the curve is flat, which is too high in a lighter wind and too low in a stronger one.
        var genericKw = Scaled.PowerKw(wind);
        return wind.MeanMs < curve.WindsMs[0] ? Math.Min(measuredKw, genericKw) : Math.Max(measuredKw, genericKw);
    }

    /// <summary>
    /// A turbine of unknown size is taken to wear in step with its output, a twentieth a year at most.
    /// </summary>
    public Response At(WindCondition wind, double outputShare) =>
        Scaled?.At(wind, outputShare) ?? new(0, default(Wear).With(WearModes.BladeStiffness, outputShare / 20));
}
