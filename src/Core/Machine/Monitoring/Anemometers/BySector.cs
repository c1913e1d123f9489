using System.Text.Json.Serialization;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Monitoring.Anemometers;

/// <summary>
/// A share of the wind that wakes and terrain make differ by direction, tracked for each sector by a scalar Kalman
/// filter. A sector that has not been seen is uncertain.
/// </summary>
internal sealed record BySector(
    [property: JsonConverter(typeof(PackedDoublesConverter))] ImmutableArray<double> Means,
    [property: JsonConverter(typeof(PackedDoublesConverter))] ImmutableArray<double> Variances)
{
    /// <summary>Of 10°, which is about half a wake, and one more for records without a direction.</summary>
    public const int Sectors = 37;

    public const int NoDirection = Sectors - 1;

    /// <summary>It keeps a memory of some forty days in each sector.</summary>
    private const double LeastVariance = 0.0025 * 0.0025;

    private const double OutlierDeviations = 3;

    public static BySector From(double mean, double scatter) =>
        new([.. Enumerable.Repeat(mean, Sectors)], [.. Enumerable.Repeat(scatter * scatter, Sectors)]);

    public static int SectorOf(double? directionDeg) =>
        directionDeg is { } degrees ? (int)(degrees / 10) % NoDirection : NoDirection;

    public BySector Shifted(double by) => this with { Means = [.. Means.Select(mean => mean + by)] };

    public BySector Learn(IEnumerable<(int Sector, double Value, double Variance)> seen)
    {
        var means = Means.ToBuilder();
        var variances = Variances.ToBuilder();
        foreach (var (sector, value, variance) in seen)
        {
            var limit = OutlierDeviations * Math.Sqrt(variances[sector] + variance);
            var gain = variances[sector] / (variances[sector] + variance);
            means[sector] += gain * Math.Clamp(value - means[sector], -limit, limit);
            variances[sector] = Math.Max(LeastVariance, (1 - gain) * variances[sector]);
        }

        return new(means.MoveToImmutable(), variances.MoveToImmutable());
    }
}
