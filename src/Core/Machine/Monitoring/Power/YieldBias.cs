using FarmTwin.Core.Monitoring.Anemometers;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>How a healthy turbine's yield compares with its benchmarks', learned from days without suspicion.</summary>
/// <remarks>
/// Wakes and terrain bias a nacelle anemometer by direction. So the bias is kept as a share of the wind, which moves
/// the yield most where the curve is steep.
/// </remarks>
internal sealed record YieldBias
{
    private const int MemoryDays = 60;
    private const double LeastScatter = 0.01;
    private const double OutlierDeviations = 2.5;

    // How far a sector's yield strays from its usual one for a whole day, and for an hour.
    private const double DailyScatter = 0.025;
    private const double HourlyScatter = 0.06;

    public BySector Wind { get; init; } = BySector.From(mean: 0, scatter: 0.02);

    /// <summary>The benchmarks' yield while it learned its curve, if that was in another season than theirs.</summary>
    public double Season { get; init; } = 1;

    /// <summary>The variance that is left over the expected one, at first as if ten days had shown 1.</summary>
    public double VarianceFactor { get; init; } = 1;

    public int Days { get; init; } = 10;

    /// <param name="windError">A further share by which its wind is known to read high.</param>
    public FairYield Fair(DayYield yield, double windError)
    {
        var biasKw = 0.0;
        var unknownKw = 0.0;
        foreach (var sector in yield.Sectors)
        {
            biasKw += Wind.Means[sector.Sector] * sector.SlopeKw;
            unknownKw += Math.Sqrt(Wind.Variances[sector.Sector]) * sector.SlopeKw;
        }

        // The errors of neighbouring sectors are partly the same, and partly cancel.
        var expectedKw = yield.ExpectedKw();
        var corrected = Season * yield.Ratio * Math.Pow(1 + windError, yield.Slope());
        var ratio = corrected / Math.Max(0.5, 1 + biasKw / expectedKw);
        return new(ratio, yield.Scatter, Math.Pow(unknownKw / expectedKw, 2) / 2);
    }

    /// <summary>How far the day's excess would stray by chance.</summary>
    public double Scatter(YieldComparison day) => day.Benchmarks == 0
        ? day.Scatter
        : Math.Max(LeastScatter, Math.Sqrt(VarianceFactor * day.Scatter * day.Scatter + day.UnknownVariance));

    public YieldBias Learn(DayYield own, YieldComparison day)
    {
        var scatter = Scatter(day);
        var surprise = Math.Clamp(day.ExcessOverMedian / scatter, -OutlierDeviations, OutlierDeviations);
        var seen =
            from sector in own.Sectors
            let slope = sector.SlopeKw / sector.ExpectedKw
            where slope > 0.2
            let excess = Season * sector.GivenKw / sector.ExpectedKw / day.Yardstick - 1
            let hours = (double)sector.Records / ScadaRecord.PerHour
            let variance = DailyScatter * DailyScatter + HourlyScatter * HourlyScatter / hours
            select (sector.Sector, excess / slope, variance / (slope * slope));
        var days = Math.Min(Days + 1, MemoryDays);
        return this with
        {
            Wind = Wind.Learn(seen),
            VarianceFactor = double.Lerp(VarianceFactor, VarianceFactor * surprise * surprise, 1.0 / days),
            Days = days,
        };
    }
}
