using FarmTwin.Core.Control;

namespace FarmTwin.Core.Loads;

/// <summary>The load points of one wind condition.</summary>
/// <param name="BySpeed">Derated by rotor speed, in order of rising power.</param>
/// <param name="ByPitch">Derated by pitch, in order of rising power.</param>
/// <param name="ByShear">Unlimited, under each of <see cref="Shears"/>.</param>
/// <param name="InThinAir">Unlimited too.</param>
internal sealed record LoadNode(
    double WindMs,
    double ReferenceIntensity,
    LoadPoint Unlimited,
    LoadPoint Parked,
    ImmutableArray<LoadPoint> BySpeed,
    ImmutableArray<LoadPoint> ByPitch,
    ImmutableArray<LoadPoint> ByShear,
    LoadPoint InThinAir)
{
    /// <summary>The density of <see cref="InThinAir"/>, over the standard one.</summary>
    public const double ThinAirShare = 0.85;

    /// <summary>The exponents of <see cref="ByShear"/>. All other points are at IEC's 0.2.</summary>
    public static ImmutableArray<double> Shears { get; } = [0, 0.1, 0.2, 0.3, 0.45, 0.6];

    /// <summary>
    /// The loads while the mean power is a share of the unlimited one; below the lowest cap, that cap's.
    /// </summary>
    public LoadPoint Delivering(double outputShare, DeratingMode mode)
    {
        var powerKw = outputShare * Unlimited.PowerKw;
        var above = Unlimited;
        var derated = mode == DeratingMode.RotorSpeed ? BySpeed : ByPitch;
        for (var i = derated.Length - 1; i >= 0 && powerKw < above.PowerKw; i--)
        {
            var below = derated[i];
            if (below.PowerKw <= powerKw)
            {
                return LoadPoint.Lerp(below, above, (powerKw - below.PowerKw) / (above.PowerKw - below.PowerKw));
            }

            above = below;
        }

        return above;
    }
}
