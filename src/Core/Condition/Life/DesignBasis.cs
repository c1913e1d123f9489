using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>What the turbines were designed for. Damage 1.0 is what this climate does in this many years.</summary>
public sealed record DesignBasis
{
    public double LifeYears { get; init; } = 20;

    public WindClass WindClass { get; init; } = WindClass.II;

    public TurbulenceClass TurbulenceClass { get; init; } = TurbulenceClass.A;

    /// <summary>
    /// The flapwise root moment's range that, once a second for the design life, uses the basis up at a slope of 10.
    /// Measured loads are held against it; null for the scaled reference turbine's.
    /// </summary>
    public double? BladeLoadKnm { get; init; }

    /// <summary>The same for the tower base's fore-aft moment, at a slope of 4.</summary>
    public double? TowerLoadKnm { get; init; }

    /// <summary>The same for the edgewise root moment, at a slope of 10.</summary>
    public double? EdgewiseLoadKnm { get; init; }

    /// <summary>The same for the tower base's side-side moment, at a slope of 4.</summary>
    public double? SideSideLoadKnm { get; init; }

    /// <summary>
    /// The low-speed shaft's torque at rated power. A measured torque is held against it; null for the scaled reference
    /// turbine's.
    /// </summary>
    public double? TorqueLoadKnm { get; init; }

    internal double? LoadKnm(LoadKind kind) => kind switch
    {
        LoadKind.Blade => BladeLoadKnm,
        LoadKind.Tower => TowerLoadKnm,
        LoadKind.Edgewise => EdgewiseLoadKnm,
        LoadKind.SideSide => SideSideLoadKnm,
        _ => TorqueLoadKnm,
    };

    internal RayleighClimate Climate() => new(WindClass.AnnualMeanWindMs());

    internal double Intensity() => TurbulenceClass.ReferenceIntensity();

    internal WindCondition Wind(double meanMs) => WindCondition.FromReferenceIntensity(meanMs, Intensity());

    internal void Validate()
    {
        InvalidInputException.ThrowIfOutside(LifeYears, 1, 100, "design.lifeYears");
        InvalidInputException.ThrowIfOutside(BladeLoadKnm ?? 1, 1, 2e5, "design.bladeLoadKnm");
        InvalidInputException.ThrowIfOutside(TowerLoadKnm ?? 1, 1, 1e6, "design.towerLoadKnm");
        InvalidInputException.ThrowIfOutside(EdgewiseLoadKnm ?? 1, 1, 2e5, "design.edgewiseLoadKnm");
        InvalidInputException.ThrowIfOutside(SideSideLoadKnm ?? 1, 1, 1e6, "design.sideSideLoadKnm");
        InvalidInputException.ThrowIfOutside(TorqueLoadKnm ?? 1, 1, 2e5, "design.torqueLoadKnm");
    }
}
