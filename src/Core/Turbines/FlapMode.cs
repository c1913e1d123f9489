using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>
/// A blade's first flap mode, with the assumed shape φ = x³ on a blade whose mass tapers linearly to the tip.
/// That taper gives the 5 MW blade's first and second moments of mass to within 1 % and 6 %.
/// </summary>
internal sealed class FlapMode<T>(BladeDesign blade)
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// The share of the tip's velocity that the air feels: the mean of φ, weighted by x² as the moment is.
    /// </summary>
    public const double AerodynamicShare = 0.5;

    /// <summary>The mean of φ′, weighted by x².</summary>
    public const double MeanSlope = 1.8;

    /// <summary>∫ m φ², as a share of the blade's mass.</summary>
    public const double MassShare = 1.0 / 28;

    /// <summary>∫ m φ, which couples the blade to the tower top, as the same.</summary>
    public const double CoupledMassShare = 1.0 / 10;

    /// <summary>
    /// Southwell's coefficient of this shape and taper, by which rotation raises the squared frequency.
    /// </summary>
    private const double CentrifugalStiffening = 1.8;

    private readonly T _parkedStiffness = Math.Pow(Math.Tau * blade.FlapFrequencyHz, 2);
    private readonly T _damping = 2 * blade.FlapDampingRatio * Math.Tau * blade.FlapFrequencyHz;

    /// <summary>A load that grows linearly to the tip has a modal force of 0.6 M / L.</summary>
    private readonly T _perRootMoment = 0.6 / (blade.LengthM * MassShare * blade.MassKg);

    /// <summary>∫ m φ r, which turns the tip's acceleration into a root moment.</summary>
    public T MomentOfMassKgM { get; } = blade.MassKg * blade.LengthM / 15;

    /// <summary>The tip's acceleration if the tower stood still.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T AccelerationMS2(T rootMomentNm, in Motion<T> flap, T squaredSpeed) => rootMomentNm * _perRootMoment
        - (_parkedStiffness + squaredSpeed * CentrifugalStiffening) * flap.Position - _damping * flap.Velocity;
}
