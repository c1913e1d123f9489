using FarmTwin.Core.Assets;
using FarmTwin.Core.Life;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Planning;

/// <summary>What one turbine can give in a wind, and what that does.</summary>
internal sealed class PlantTurbine
{
    private const double GivesUpPowerBelow = 0.99;

    private readonly WindTable? _makersKw;
    private readonly WindTable? _makersThrust;

    /// <summary>Makers' curves and the generic one hold for 1.225 kg/m³. This takes a wind to that air.</summary>
    private readonly double _toStandardAir;

    /// <param name="scaled">Null without a rating and a rotor diameter.</param>
    /// <param name="air">What it runs in.</param>
    public PlantTurbine(ModelTurbine model, ScaledTurbine? scaled, Air air, SiteSettings site)
    {
        Model = model;
        Scaled = scaled?.In(air);
        _makersKw = model.Asset.Curves?.PowerKw;
        _makersThrust = model.Asset.Curves?.Thrust;
        _toStandardAir = Math.Cbrt(air.DensityShare);
        ToCurveAir = Math.Cbrt(air.DensityShare / Air.OfLearnedCurves(site).DensityShare);
        RatedPowerKw = HasPowerCurve(model)
            ? model.Asset.RatedPowerKw ?? model.Curve?.TopKw() ?? _makersKw!.Values.Max()
            : throw new InvalidInputException(
                $"Turbine '{model.Id}' has no power curve yet. Import more records, or give its rated power and rotor "
                + "diameter with `layout`, or with `ratedPowerKw` and `rotorDiameterM`.");
    }

    public ModelTurbine Model { get; }

    /// <summary>Null without a rating and a rotor diameter.</summary>
    public ScaledTurbine? Scaled { get; }

    /// <summary>Its rating, or failing that the top of its curve.</summary>
    public double RatedPowerKw { get; }

    /// <summary>Takes a wind to the air that learned curves hold for.</summary>
    public double ToCurveAir { get; }

    public static bool HasPowerCurve(ModelTurbine turbine) => turbine.Curve is not null
        || turbine.Asset is { Curves.PowerKw: not null } or { RatedPowerKw: not null, RotorDiameterM: not null };

    /// <summary>
    /// The curve of its records where that reaches, the maker's beyond it, and the generic one last. A controller that
    /// gives up power caps it, whether or not the curve shows that yet.
    /// </summary>
    public double AvailableKw(WindCondition wind)
    {
        if (Model.IsStopped || !Operates(wind.MeanMs))
        {
            return 0;
        }

        var mostKw = Scaled?.PowerShare(wind) < GivesUpPowerBelow ? Scaled.PowerKw(wind) : RatedPowerKw;
        return Math.Min(mostKw, CurveKw(wind));
    }

    /// <summary>Of a turbine of unknown size, neither thrust nor wear is known.</summary>
    public Response At(WindCondition wind, double outputShare)
    {
        if (Scaled is null)
        {
            return default;
        }

        var (thrust, wear) = Scaled.At(wind, outputShare);
        var response = new Response(thrust, wear * Model.WearFactor);
        if (_makersThrust is null || outputShare <= 0)
        {
            return response;
        }

        // The maker gives the level, and the load surface what a cap takes off it.
        var freeThrust = outputShare < 1 ? Scaled.At(wind, 1).Thrust : response.Thrust;
        var left = freeThrust > 0 ? response.Thrust / freeThrust : outputShare;
        return response with { Thrust = _makersThrust.At(wind.MeanMs) * left };
    }

    /// <summary>The same at a power, out of what that wind offers.</summary>
    public Response Giving(double powerKw, WindCondition wind, double availableKw) =>
        At(wind, powerKw > 0 ? powerKw / availableKw : 0);

    /// <summary>A maker's curve tells the cut-in and the cut-out, unless the turbine has run beyond them.</summary>
    private bool Operates(double windMs) => _makersKw is null
        ? Scaled?.Operates(windMs) ?? Nrel5Mw.Design.OperatesIn(windMs)
        : _makersKw.At(windMs) > 0 || Model.Curve?.Covers(windMs) is true;

    private double CurveKw(WindCondition wind)
    {
        if (Model.Curve is not { } curve)
        {
            return PublishedKw(wind)!.Value;
        }

        var windMs = wind.MeanMs * ToCurveAir;
        var learnedKw = curve.PowerKw(windMs);
        if (curve.Covers(windMs) || PublishedKw(wind) is not { } publishedKw)
        {
            return learnedKw;
        }

        // Beyond its ends the curve is flat, which is too high in a lighter wind and too low in a stronger one.
        if (windMs < curve.WindsMs[0])
        {
            return Math.Min(learnedKw, publishedKw);
        }

        return _makersKw is null ? Math.Max(learnedKw, publishedKw) : publishedKw;
    }

    /// <summary>By the maker's curve, or else the generic one; null with neither.</summary>
    private double? PublishedKw(WindCondition wind)
    {
        // Dense air raises the power in a wind, but does not bring the cut-out nearer.
        var inStandardAir = wind.Scaled(_toStandardAir);
        var isNearCutOut = _toStandardAir > 1 && !Operates(inStandardAir.MeanMs);
        var effective = isNearCutOut ? wind : inStandardAir;
        return _makersKw?.At(effective.MeanMs) ?? Scaled?.PowerKw(effective);
    }
}
