using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

internal readonly record struct PitchResponse(double NaturalFrequencyRadS, double DampingRatio)
{
    public PitchResponse Towards(PitchResponse other, double share) => new(
        double.Lerp(NaturalFrequencyRadS, other.NaturalFrequencyRadS, share),
        double.Lerp(DampingRatio, other.DampingRatio, share));
}

/// <summary>A second-order pitch drive with limits on angle and rate (Sánchez Sardi 2017, eq. 3.49).</summary>
/// <param name="RateLimitRadS">Infinite for a drive without one.</param>
internal sealed record PitchActuator(PitchResponse Response, double MinimumRad, double MaximumRad, double RateLimitRadS)
{
    /// <summary>
    /// In rad/s². Without it a drive at rest decays into subnormal numbers, on which Intel's cores are very slow.
    /// </summary>
    private const double Negligible = 1e-30;

    /// <summary>
    /// The rate limit acts on the rate that the position error asks for, so the state never winds up.
    /// </summary>
    public Motion<T> Step<T>(in Motion<T> pitch, T commandRad, PitchResponse response, double seconds)
        where T : unmanaged, ILanes<T>
    {
        var (frequency, damping) = response;
        var error = Lanes.Clamp<T>(commandRad, MinimumRad, MaximumRad) - pitch.Position;
        var wantedRate = Lanes.Clamp<T>(error * (frequency / (2 * damping)), -RateLimitRadS, RateLimitRadS);
        var acceleration = (wantedRate - pitch.Velocity) * (2 * damping * frequency);
        return pitch.After(T.IfLess(acceleration * acceleration, Negligible * Negligible, 0, acceleration), seconds);
    }
}
