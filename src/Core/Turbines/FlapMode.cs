namespace FarmTwin.Core.Turbines;

/// <summary>
/// A blade's first flap mode, with the assumed shape φ = x³ on a blade whose mass tapers linearly to the tip.
/// That taper gives the 5 MW blade's first and second moments of mass to within 1 % and 6 %.
/// </summary>
internal sealed class FlapMode(BladeDesign blade)
{
    /// <summary>
    /// The share of the tip's velocity that the air feels: the mean of φ, weighted by x² as the moment is.
    /// </summary>
    public const double AerodynamicShare = 0.5;

    /// <summary>
    /// Southwell's coefficient of this shape and taper, by which rotation raises the squared frequency.
    /// </summary>
    private const double CentrifugalStiffening = 1.8;

    private readonly double _parkedRadS = Math.Tau * blade.FlapFrequencyHz;

    /// <summary>∫ m φ².</summary>
    public double MassKg { get; } = blade.MassKg / 28;

    /// <summary>∫ m φ, which couples the blade to the tower top.</summary>
    public double CoupledMassKg { get; } = blade.MassKg / 10;

    /// <summary>∫ m φ r, which turns the tip's acceleration into a root moment.</summary>
    public double MomentOfMassKgM { get; } = blade.MassKg * blade.LengthM / 15;

    /// <summary>The net modal force under a load that grows linearly to the tip and has this root moment.</summary>
    public double ForceN(double rootMomentNm, Motion flap, double rotorSpeedRadS)
    {
        var stiffness = _parkedRadS * _parkedRadS + CentrifugalStiffening * rotorSpeedRadS * rotorSpeedRadS;
        var restoring = stiffness * flap.Position + 2 * blade.FlapDampingRatio * _parkedRadS * flap.Velocity;
        return 0.6 * rootMomentNm / blade.LengthM - MassKg * restoring;
    }
}
