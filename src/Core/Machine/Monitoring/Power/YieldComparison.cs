using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>A day's yield against a yardstick, as a share: −0.1 is a tenth less.</summary>
/// <param name="Benchmarks">
/// How many benchmark turbines made the yardstick; with none it is the turbine's own curve.
/// </param>
internal readonly record struct YieldComparison(double Excess, double Scatter, double? DirectionDeg, int Benchmarks)
{
    /// <summary>The median takes out what the turbines share: air density, shear, turbulence and the season.</summary>
    public static YieldComparison Of(DayYield own, IReadOnlyCollection<DayYield> benchmarks)
    {
        if (benchmarks.Count == 0)
        {
            return new(own.Ratio - 1, own.Scatter, own.DirectionDeg, 0);
        }

        var yardstickVariance = benchmarks.Average(yield => yield.Scatter * yield.Scatter) / benchmarks.Count;
        return new(
            own.Ratio / benchmarks.Select(yield => yield.Ratio).Median() - 1,
            Math.Sqrt(own.Scatter * own.Scatter + yardstickVariance),
            own.DirectionDeg,
            benchmarks.Count);
    }
}
