using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Life;

/// <summary>How the tower's damage lies round its base, as the wind turns the nacelle.</summary>
/// <remarks>
/// A point at an angle Δ from the wind feels the fore-aft moment by cos Δ and the side-side one by sin Δ. Taking the
/// two as independent, at a slope of 4 its damage is (a cos²Δ + b sin²Δ)², where a² and b² are their damages. That has
/// only the harmonics 0, 2Δ and 4Δ, so a few sums hold it for every point and any number of records.
/// </remarks>
/// <param name="ForeAft">The fore-aft damage of the same records, as if the wind never turned.</param>
internal readonly record struct Circumference(
    double ForeAft, double Mean, double Cos2, double Sin2, double Cos4, double Sin4)
{
    /// <param name="sideSide">In the units of the fore-aft damage.</param>
    public Circumference Plus(double foreAft, double sideSide, double directionDeg)
    {
        var even = (Math.Sqrt(foreAft) + Math.Sqrt(sideSide)) / 2;
        var uneven = Math.Sqrt(foreAft) - even;
        var twice = Phasor<OneLane>.Of(double.DegreesToRadians(2 * directionDeg));
        var second = twice * (OneLane)(2 * even * uneven);
        var fourth = twice * twice * (OneLane)(uneven * uneven / 2);
        return new(
            ForeAft + foreAft,
            Mean + even * even + uneven * uneven / 2,
            Cos2 + second.Cos,
            Sin2 + second.Sin,
            Cos4 + fourth.Cos,
            Sin4 + fourth.Sin);
    }

    /// <summary>The damage at a compass bearing from the tower's axis, over <see cref="ForeAft"/>.</summary>
    public double ShareAt(double bearingDeg)
    {
        var (sin2, cos2) = double.SinCosPi(bearingDeg / 90);
        var (sin4, cos4) = double.SinCosPi(bearingDeg / 45);
        return (Mean + Cos2 * cos2 + Sin2 * sin2 + Cos4 * cos4 + Sin4 * sin4) / ForeAft;
    }
}
