using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Control;

/// <summary>
/// Turns the nacelle into the wind: once the mean error has passed a dead band, at a constant rate until none is left.
/// Angles are clockwise.
/// </summary>
/// <param name="RateRadS">What the drive is told.</param>
internal readonly record struct YawSystem(double HeadingRad, double MeanErrorRad, double RateRadS)
{
    /// <summary>The NREL 5 MW turbine's nominal rate.</summary>
    public const double DriveRadS = 0.3 * Units.RadiansPerDegree;

    private const double DeadBandRad = 8 * Units.RadiansPerDegree;
    private const double MemorySeconds = 30;

    /// <summary>What a vane on the nacelle reads.</summary>
    public double ErrorRad(double windDirectionRad) =>
        windDirectionRad - HeadingRad - Math.Tau * Math.Round((windDirectionRad - HeadingRad) / Math.Tau);

    /// <param name="turningRadS">What the drive does, which a fault can make differ from what it is told.</param>
    public YawSystem Step(double errorRad, double turningRadS, double seconds)
    {
        // The mean forgets the error of headings that the drive has left.
        var mean = MeanErrorRad + (errorRad - MeanErrorRad) * seconds / MemorySeconds - turningRadS * seconds;
        var turns = Math.Abs(mean) > DeadBandRad || mean * RateRadS > 0;
        return new(HeadingRad + turningRadS * seconds, mean, turns ? Math.CopySign(DriveRadS, mean) : 0);
    }
}
