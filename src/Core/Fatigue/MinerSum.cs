namespace FarmTwin.Core.Fatigue;

/// <summary>Miner's rule on an S-N curve s^m N = K of ranges (Sánchez Sardi 2017, eqs. 5.1–5.3).</summary>
internal sealed class MinerSum(double slope)
{
    /// <summary>The Wöhler exponent of glass fibre.</summary>
    public const double BladeSlope = 10;

    /// <summary>The Wöhler exponent of welded steel, between its two branches of 3 and 5.</summary>
    public const double TowerSlope = 4;

    private double _sum;

    public void Add(LoadCycle cycle) => _sum += cycle.Count * Math.Pow(cycle.Range, slope);

    /// <summary>The share of life used, for a material's K in the unit of the ranges.</summary>
    public double Damage(double k) => _sum / k;

    /// <summary>The range that does the same damage at one cycle a second.</summary>
    public double EquivalentLoad(double seconds) => _sum == 0 ? 0 : Math.Pow(_sum / seconds, 1 / slope);
}
