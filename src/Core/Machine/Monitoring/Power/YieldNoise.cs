namespace FarmTwin.Core.Monitoring.Power;

/// <summary>How a healthy turbine's yield compares with its benchmarks', learned from days without suspicion.</summary>
/// <remarks>
/// Wakes and terrain bias a nacelle anemometer by direction, and a bias in wind moves the yield most where the curve
/// is steep, just as chance does. So each sector has a bias in units of the day's expected scatter, tracked by a scalar
/// Kalman filter. A sector that has not been seen is uncertain, and its days count for less.
/// </remarks>
/// <param name="Sectors">Eight of 45°, and one for days without a direction.</param>
/// <param name="VarianceFactor">The variance that is left, over the one expected.</param>
internal sealed record YieldNoise(ImmutableArray<YieldNoise.Bias> Sectors, double VarianceFactor, int Days)
{
    private const int SectorCount = 8;
    private const int MemoryDays = 60;
    private const double LeastScatter = 0.01;
    private const double OutlierDeviations = 2.5;

    /// <summary>Starts as if ten days had shown just the expected scatter, with a bias uncertain by as much.</summary>
    public static YieldNoise Initial { get; } =
        new([.. Enumerable.Repeat(new Bias(Mean: 0, Variance: 1), SectorCount + 1)], VarianceFactor: 1, Days: 10);

    public double Offset(YieldComparison day) => day.Scatter * Sectors[Sector(day)].Mean;

    public double Scatter(YieldComparison day) =>
        Math.Max(LeastScatter, day.Scatter * Math.Sqrt(VarianceFactor + Sectors[Sector(day)].Variance));

    public YieldNoise Learn(YieldComparison day)
    {
        var limit = OutlierDeviations * Scatter(day);
        var surprise = Math.Clamp(day.Excess - Offset(day), -limit, limit) / day.Scatter;
        var (mean, variance) = Sectors[Sector(day)];
        var gain = variance / (variance + VarianceFactor);

        // The floor on the variance keeps a memory of about two months of days in that sector.
        var bias = new Bias(mean + gain * surprise, Math.Max(VarianceFactor / MemoryDays, (1 - gain) * variance));
        var days = Math.Min(Days + 1, MemoryDays);
        var factor = double.Lerp(VarianceFactor, surprise * surprise * (1 - gain), 1.0 / days);
        return new(Sectors.SetItem(Sector(day), bias), factor, days);
    }

    private static int Sector(YieldComparison day) =>
        day.DirectionDeg is { } degrees ? (int)(degrees / 360 * SectorCount + 0.5) % SectorCount : SectorCount;

    internal readonly record struct Bias(double Mean, double Variance);
}
