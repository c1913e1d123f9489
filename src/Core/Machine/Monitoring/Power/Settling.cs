using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>
/// The days on which a turbine learns a curve, as its farm sees them. After a restart it goes on as a benchmark by its
/// old curve, so that its neighbours' yardstick stays as it was unless the turbine has really changed.
/// </summary>
/// <param name="Shift">Its excess by the old curve, as a share of the wind.</param>
/// <param name="Season">Its benchmarks' yield.</param>
internal readonly record struct Settling(WeightedMean Shift, WeightedMean Season)
{
    /// <summary>A month's weather moves a turbine against its neighbours by less.</summary>
    private const double LeastShift = 0.012;

    private const double Deviations = 3;
    private const double Forgetting = 1 - 1.0 / 30;

    /// <summary>0 unless the turbine has changed beyond doubt.</summary>
    public double RealShift() =>
        Math.Abs(Shift.Mean) > Math.Max(LeastShift, Deviations / Math.Sqrt(Shift.Precision)) ? Shift.Mean : 0;

    public Settling WithBenchmarks(double ratio, double scatter) =>
        this with { Season = Season.Faded(Forgetting).With(ratio, scatter) };

    public Settling WithOwn(double excess, double scatter, double slope) =>
        slope > 0 ? this with { Shift = Shift.With(excess / slope, scatter / slope) } : this;

    /// <summary>The bias to go on with once the learning is over.</summary>
    public YieldBias Ended(YieldBias bias, bool keepsItsCurve)
    {
        var season = Season.Precision > 0 ? Season.Mean : 1;
        return keepsItsCurve ? bias with { Wind = bias.Wind.Shifted(RealShift()) } : new() { Season = season };
    }
}
