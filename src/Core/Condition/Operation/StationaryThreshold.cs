using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Operation;

/// <summary>Which threshold of stationary operation is used.</summary>
public enum ThresholdRule
{
    /// <summary>The published rule: the lower of the two, which gives the most stationary time.</summary>
    Lower,

    /// <summary>The least density below the cluster at rated.</summary>
    Density,

    /// <summary>Three deviations below a Gaussian mixture's cluster, for when vibration is not homogeneous.</summary>
    Mixture,
}

/// <summary>
/// Where power or speed becomes stationary, as shares of its rated value. Null without a cluster there.
/// </summary>
public sealed record StationaryThreshold
{
    /// <summary>In kW or rpm. It is taken from the records where it is not given.</summary>
    public required double Rated { get; init; }

    public double? ByDensity { get; init; }

    /// <summary>Also null if no mixture of up to eight components fits the cluster.</summary>
    public double? ByMixture { get; init; }

    public int? Components { get; init; }

    public double? Used { get; init; }

    /// <param name="bins">The producing time, by rising value.</param>
    internal static StationaryThreshold Of(
        List<(double From, double To, double Records)> bins, double? rated, ThresholdRule rule)
    {
        EmpiricalDensity Over(double top) => new(bins.Select(bin => (bin.From / top, bin.To / top, bin.Records)));

        var scale = rated ?? NearlyHighest(bins);
        if (rated is null && Over(scale) is { HasCluster: true } rough)
        {
            scale *= EmpiricalDensity.Middle(rough.Peak);
        }

        if (Over(scale) is not { HasCluster: true } density)
        {
            return new() { Rated = scale.Places(3) };
        }

        var byDensity = EmpiricalDensity.Middle(density.Trough).Places(4);
        var mixture = GaussianMixture.Fewest(density);
        var byMixture = mixture?.Threshold.Places(4);
        return new()
        {
            Rated = scale.Places(3),
            ByDensity = byDensity,
            ByMixture = byMixture,
            Components = mixture?.Components.Length,
            Used = rule == ThresholdRule.Density || (rule == ThresholdRule.Lower && byDensity < byMixture)
                ? byDensity
                : byMixture ?? byDensity,
        };
    }

    internal bool IsPassedBy(double value) => value > Used * Rated;

    /// <summary>The value that one record in 200 exceeds, which spikes do not move.</summary>
    private static double NearlyHighest(List<(double From, double To, double Records)> bins)
    {
        var left = bins.Sum(bin => bin.Records) / 200;
        return bins.AsEnumerable().Reverse().First(bin => (left -= bin.Records) < 0).To;
    }
}
