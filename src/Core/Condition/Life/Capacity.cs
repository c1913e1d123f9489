using FarmTwin.Core.Fatigue;

namespace FarmTwin.Core.Life;

/// <summary>The damage that one very structure can take, as the model counts it: lognormal, with median 1.</summary>
internal static class Capacity
{
    /// <summary>
    /// The scatter of Miner's sum at failure: the 0.3 that reliability codes give steel and composites.
    /// </summary>
    public const double MaterialScatter = 0.3;

    /// <summary>Our assumption for the error in loads that does not cancel against the design basis.</summary>
    private const double LoadScatter = 0.06;

    /// <summary>Our assumption for how far a site's turbulence is from its design class's.</summary>
    private const double TurbulenceScatter = 0.15;

    /// <summary>The stiffness model's life falls with about this power of the peak load.</summary>
    private const double StiffnessSlope = 2.1;

    private static readonly Wear Slopes = new(MinerSum.BladeSlope, StiffnessSlope, MinerSum.TowerSlope);

    /// <summary>The power of the turbulence that each load goes with, on the load surface.</summary>
    private static readonly Wear LoadPerTurbulence = new(0.7, 0.1, 0.9);

    /// <summary>The standard deviation of its logarithm.</summary>
    public static double Scatter(WearMode mode, double measuredTurbulenceShare) =>
        double.Hypot(
            double.Hypot(MaterialScatter, ModelScatter(mode)),
            TurbulenceScatter * (1 - measuredTurbulenceShare) * Slopes[mode] * LoadPerTurbulence[mode]);

    /// <summary>
    /// The part of that which comes from the load model, and which a farm's turbines therefore share.
    /// </summary>
    public static double ModelScatter(WearMode mode) => LoadScatter * Slopes[mode];
}
