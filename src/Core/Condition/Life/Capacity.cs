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

    /// <summary>The standard deviation of its logarithm.</summary>
    public static double Scatter(WearMode mode, double measuredTurbulenceShare) =>
        double.Hypot(
            double.Hypot(MaterialScatter, ModelScatter(mode)),
            TurbulenceScatter * (1 - measuredTurbulenceShare) * mode.Slope * mode.LoadPerTurbulence);

    /// <summary>
    /// The part of that which comes from the load model, and which a farm's turbines therefore share.
    /// </summary>
    public static double ModelScatter(WearMode mode) => LoadScatter * mode.Slope;
}
