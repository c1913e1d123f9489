using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>What the turbines were designed for. Damage 1.0 is what this climate does in this many years.</summary>
public sealed record DesignBasis
{
    public double LifeYears { get; init; } = 20;

    public WindClass WindClass { get; init; } = WindClass.II;

    /// <summary>Also stands in for the site's turbulence in records without a wind deviation.</summary>
    public TurbulenceClass TurbulenceClass { get; init; } = TurbulenceClass.A;

    internal void Validate() => InvalidInputException.ThrowIfOutside(LifeYears, 1, 100, "design.lifeYears");
}
