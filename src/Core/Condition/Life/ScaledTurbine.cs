using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>The reference turbine, scaled by similarity to a rating and a rotor diameter.</summary>
/// <remarks>
/// At the same tip-speed ratio and power coefficient, a rotor with less power for its area does in a slower wind what
/// the reference does in a faster one. That map of winds is all that damage needs: the scales of moment and time cancel
/// when it is taken relative to the same turbine's design basis.
/// </remarks>
internal sealed record ScaledTurbine
{
    private static readonly TurbineDesign Reference = Nrel5Mw.Design;

    public ScaledTurbine(double ratedPowerKw, double rotorDiameterM, DesignBasis design, DeratingMode mode)
    {
        var lengthRatio = rotorDiameterM / (2 * Reference.Rotor.RadiusM);
        RatedPowerKw = ratedPowerKw;
        Mode = mode;
        Table = ResponseTable.For(mode, surface: null);
        PowerPerReferencePower = ratedPowerKw * Units.Kilo / Reference.RatedPowerW;
        ReferenceWindPerWind = Math.Cbrt(lengthRatio * lengthRatio / PowerPerReferencePower);
        ReferenceTimePerTime = 1 / (lengthRatio * ReferenceWindPerWind);
        DesignIntensity = design.TurbulenceClass.ReferenceIntensity();

        var designClimate = new RayleighClimate(design.WindClass.AnnualMeanWindMs());
        PerDesignDamage /= DamagePerYear(designClimate, DesignIntensity) * design.LifeYears;
    }

    public double RatedPowerKw { get; }

    public DeratingMode Mode { get; }

    public double PowerPerReferencePower { get; }

    public double ReferenceWindPerWind { get; }

    public double ReferenceTimePerTime { get; }

    /// <summary>The reference intensity of the design basis.</summary>
    public double DesignIntensity { get; }

    /// <summary>What turns the reference's raw damage rates into shares of the design basis.</summary>
    public Wear PerDesignDamage { get; } = Wear.Ones;

    private ControllerSurface? Surface { get; init; }

    private ResponseTable Table { get; init; }

    /// <summary>Whether the wind is between the reference's cut-in and cut-out, which most turbines share.</summary>
    public static bool Operates(double windMs) => windMs >= Reference.CutInWindMs && windMs <= Reference.CutOutWindMs;

    /// <summary>The same turbine and design basis under a controller; null for the baseline.</summary>
    public ScaledTurbine Under(ControllerSurface? surface) =>
        this with { Surface = surface, Table = ResponseTable.For(Mode, surface) };

    /// <summary>What its controller gives in a wind, as a share of what the baseline would.</summary>
    public double PowerShare(WindCondition wind) => Surface?.PowerShare(wind.Scaled(ReferenceWindPerWind)) ?? 1;

    public double PowerKw(WindCondition wind) => Operates(wind.MeanMs)
        ? Math.Min(RatedPowerKw, Table.PowerKw(wind.Scaled(ReferenceWindPerWind)) * PowerPerReferencePower)
        : 0;

    /// <summary>The reference turbine's loads at the corresponding wind.</summary>
    public LoadPoint Loads(WindCondition wind, double outputShare) =>
        Table.Loads(wind.Scaled(ReferenceWindPerWind), outputShare);

    /// <summary>The thrust, and the share of the design basis that a year of this condition would use.</summary>
    /// <param name="outputShare">The mean power as a share of what the wind offers; 0 is parked.</param>
    public Response At(WindCondition wind, double outputShare)
    {
        var (thrust, rates) = Table.At(wind.Scaled(ReferenceWindPerWind), outputShare);
        return new(thrust, rates * PerDesignDamage);
    }

    /// <summary>That share for a year of unlimited operation in a climate.</summary>
    public Wear DamagePerYear(RayleighClimate climate, double referenceIntensity)
    {
        var sum = default(Wear);
        foreach (var (windMs, probability) in climate.Bins())
        {
            var wind = WindCondition.FromReferenceIntensity(windMs, referenceIntensity);
            sum += At(wind, Operates(windMs) ? 1 : 0).DamagePerYear * probability;
        }

        return sum;
    }
}
