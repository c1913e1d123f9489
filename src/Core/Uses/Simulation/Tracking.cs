using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Simulation;

/// <summary>How well a farm has followed its demand, counting only the seconds in which the wind allowed it.</summary>
internal readonly record struct Tracking(int Seconds, double SquaredErrorKw2, double WorstErrorKw)
{
    public Tracking With(LiveFrame frame)
    {
        var errorKw = Math.Abs(frame.PowerKw - frame.DemandKw);
        return frame.HasHeadroom()
            ? new(Seconds + 1, SquaredErrorKw2 + errorKw * errorKw, Math.Max(WorstErrorKw, errorKw))
            : this;
    }

    /// <summary>Null if there was never headroom.</summary>
    public double? RmsErrorPercent(double ratedKw) =>
        Seconds == 0 ? null : (100 * Math.Sqrt(SquaredErrorKw2 / Seconds) / ratedKw).Places(3);
}
