namespace FarmTwin.Core.Turbines;

/// <summary>A second-order pitch drive with limits on angle and rate (Sánchez Sardi 2017, eq. 3.49).</summary>
internal sealed record PitchActuator(
    double NaturalFrequencyRadS,
    double DampingRatio,
    double MinimumRad,
    double MaximumRad,
    double RateLimitRadS)
{
    /// <summary>
    /// The rate limit acts on the rate that the position error asks for, so the state never winds up.
    /// </summary>
    public Motion Derivative(Motion pitch, double commandRad)
    {
        var error = Math.Clamp(commandRad, MinimumRad, MaximumRad) - pitch.Position;
        var wantedRate = Math.Clamp(error * NaturalFrequencyRadS / (2 * DampingRatio), -RateLimitRadS, RateLimitRadS);
        return new(pitch.Velocity, 2 * DampingRatio * NaturalFrequencyRadS * (wantedRate - pitch.Velocity));
    }
}
