using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>What the turbines were designed for. Damage 1.0 is what this climate does in this many years.</summary>
public sealed record DesignBasis
{
    public double LifeYears { get; init; } = 20;

    public WindClass WindClass { get; init; } = WindClass.II;

    /// <summary>Also stands in for the site's turbulence in records without a wind deviation.</summary>
    public TurbulenceClass TurbulenceClass { get; init; } = TurbulenceClass.A;

    /// <summary>
    /// The flapwise root moment's range that, once a second for the design life, uses the basis up at a slope of 10.
    /// Measured loads are held against it; null for the scaled reference turbine's.
    /// </summary>
    public double? BladeLoadKnm { get; init; }

    /// <summary>The same for the tower base's fore-aft moment, at a slope of 4.</summary>
    public double? TowerLoadKnm { get; init; }

    internal void Validate()
    {
        InvalidInputException.ThrowIfOutside(LifeYears, 1, 100, "design.lifeYears");
        InvalidInputException.ThrowIfOutside(BladeLoadKnm ?? 1, 1, 2e5, "design.bladeLoadKnm");
        InvalidInputException.ThrowIfOutside(TowerLoadKnm ?? 1, 1, 1e6, "design.towerLoadKnm");
    }
}
