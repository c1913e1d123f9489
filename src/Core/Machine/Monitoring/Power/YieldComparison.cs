using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>A day's yield against its benchmark turbines', or with none against its own curve.</summary>
/// <param name="Excess">As a share, as far as most of them bear it out: −0.1 is a tenth less.</param>
/// <param name="Yardstick">Their median: what air density, shear, turbulence and the season did to all.</param>
internal readonly record struct YieldComparison(
    double Ratio, double Excess, double Yardstick, double Scatter, double UnknownVariance, int Benchmarks)
{
    public static YieldComparison Of(FairYield own, List<FairYield> benchmarks)
    {
        if (benchmarks is [])
        {
            return new(own.Ratio, own.Ratio - 1, Yardstick: 1, own.Scatter, UnknownVariance: 0, Benchmarks: 0);
        }

        var yardstickVariance = benchmarks.Average(yield => yield.Scatter * yield.Scatter) / benchmarks.Count;
        return new(
            own.Ratio,
            Majority.BorneOut(benchmarks.ConvertAll(yield => own.Ratio / yield.Ratio - 1)),
            benchmarks.Select(yield => yield.Ratio).Median(),
            Math.Sqrt(own.Scatter * own.Scatter + yardstickVariance),
            own.UnknownVariance + benchmarks.Average(yield => yield.UnknownVariance) / benchmarks.Count,
            benchmarks.Count);
    }

    /// <summary>Unlike <see cref="Excess"/>, this one leans to neither side.</summary>
    public double ExcessOverMedian => Ratio / Yardstick - 1;
}
