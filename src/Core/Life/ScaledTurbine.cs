using FarmTwin.Core.Control;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>The reference turbine's load surface, scaled by similarity to a rating and a rotor diameter.</summary>
/// <remarks>
/// At the same tip-speed ratio and power coefficient, a rotor with less power for its area does in a slower wind what
/// the reference does in a faster one. That map of winds is all that is needed: the scales of moment and time cancel
/// when damage is taken relative to the same turbine's design basis.
/// </remarks>
internal sealed class ScaledTurbine
{
    private static readonly TurbineDesign Reference = Nrel5Mw.Design;

    private readonly double _referenceWindPerWind;
    private readonly DeratingMode _mode;
    private readonly Wear _designDamage;

    public ScaledTurbine(double ratedPowerKw, double rotorDiameterM, DesignBasis design, DeratingMode mode)
    {
        var areaRatio = Math.Pow(rotorDiameterM / (2 * Reference.Rotor.RadiusM), 2);
        RatedPowerKw = ratedPowerKw;
        DesignIntensity = design.TurbulenceClass.ReferenceIntensity();
        _referenceWindPerWind = Math.Cbrt(Reference.RatedPowerW / Units.Kilo * areaRatio / ratedPowerKw);
        _mode = mode;
        _designDamage =
            RawRate(new RayleighClimate(design.WindClass.AnnualMeanWindMs()), DesignIntensity) * design.LifeYears;
    }

    public double RatedPowerKw { get; }

    /// <summary>The reference intensity of the design basis.</summary>
    public double DesignIntensity { get; }

    /// <summary>Whether the wind is between the reference's cut-in and cut-out, which most turbines share.</summary>
    public static bool Operates(double windMs) => windMs >= Reference.CutInWindMs && windMs <= Reference.CutOutWindMs;

    public double PowerKw(WindCondition wind) => Operates(wind.MeanMs)
        ? Loads(wind, outputShare: 1).PowerKw * Units.Kilo / Reference.RatedPowerW * RatedPowerKw
        : 0;

    /// <summary>The reference turbine's loads at the corresponding wind.</summary>
    /// <param name="outputShare">The mean power as a share of what the wind offers; 0 is parked.</param>
    public LoadPoint Loads(WindCondition wind, double outputShare) =>
        LoadSurface.Reference.At(wind.Scaled(_referenceWindPerWind), outputShare, _mode);

    /// <summary>The share of the design basis that a year of this condition would use.</summary>
    public Wear DamagePerYear(WindCondition wind, double outputShare) => DamagePerYear(Loads(wind, outputShare));

    public Wear DamagePerYear(in LoadPoint loads) => RawRate(loads) / _designDamage;

    /// <summary>The same for a year of unlimited operation in a climate.</summary>
    public Wear DamagePerYear(RayleighClimate climate, double referenceIntensity) =>
        RawRate(climate, referenceIntensity) / _designDamage;

    /// <summary>Each rate up to a constant of its own, which the design basis divides out.</summary>
    private static Wear RawRate(in LoadPoint loads) => new(
        Math.Pow(loads.BladeDelKnm, MinerSum.BladeSlope),
        loads.RotorSpeedRpm * StiffnessLife.UsedPerRevolution(loads.BladePeakKnm),
        Math.Pow(loads.TowerDelKnm, MinerSum.TowerSlope));

    private Wear RawRate(RayleighClimate climate, double referenceIntensity)
    {
        var sum = default(Wear);
        foreach (var (windMs, probability) in climate.Bins())
        {
            var wind = WindCondition.FromReferenceIntensity(windMs, referenceIntensity);
            sum += RawRate(Loads(wind, Operates(windMs) ? 1 : 0)) * probability;
        }

        return sum;
    }
}
