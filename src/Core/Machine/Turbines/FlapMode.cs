using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>
/// A blade's first flap mode φ. Its constants are integrals along the 5 MW blade, over NREL's published shape, mass m
/// and chord c, and hold for any similar blade. The air's load for each m/s of wind goes with c r.
/// </summary>
internal sealed class FlapMode<T>(BladeDesign blade)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The share of the tip's velocity that the root moment feels: the mean of φ, weighted by c r x.</summary>
    public const double AerodynamicShare = 0.437;

    /// <summary>The root mean square of φ′, with the same weight.</summary>
    public const double MeanSlope = 1.69;

    /// <summary>∫ m φ², as a share of the blade's mass.</summary>
    public const double MassShare = 0.0511;

    /// <summary>∫ m φ, which couples the blade to the tower top, as a share of the blade's mass.</summary>
    public const double CoupledMassShare = 0.1205;

    /// <summary>
    /// Southwell's coefficient, by which rotation raises the squared frequency.
    /// </summary>
    private const double CentrifugalStiffening = 1.78;

    /// <summary>The shares of the tip's velocity that the thrust and the mode's own force feel.</summary>
    private const double ThrustShare = 0.337;
    private const double ModalShare = 0.57;

    /// <summary>The mode's force, over the root moment by the blade's length.</summary>
    private const double ForceShare = 0.555;

    private readonly T _parkedStiffness = Math.Pow(Math.Tau * blade.FlapFrequencyHz, 2);
    private readonly T _damping = 2 * blade.FlapDampingRatio * Math.Tau * blade.FlapFrequencyHz;

    private readonly T _perRootMoment = ForceShare / (blade.LengthM * MassShare * blade.MassKg);

    /// <summary>½ρ times the lift's slope times ∫ c r dr: the thrust for each m/s of wind and rad/s of speed.</summary>
    private readonly T _thrustSlope = TurbineDesign.AirDensityKgM3 / 2 * 6.8 * 0.0254 * Math.Pow(blade.LengthM, 3);

    private readonly T _armM = 0.607 * blade.LengthM;

    /// <summary>∫ m φ r, which turns the tip's acceleration into a root moment.</summary>
    public T MomentOfMassKgM { get; } = 0.086 * blade.MassKg * blade.LengthM;

    /// <summary>What the thrust keeps, since it feels less of the tip's velocity than the root moment does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T KeptThrustN(in Motion<T> flap, T speedRadS) =>
        _thrustSlope * speedRadS * flap.Velocity * (AerodynamicShare - ThrustShare);

    /// <summary>The tip's acceleration if the tower stood still.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T AccelerationMS2(T rootMomentNm, in Motion<T> flap, T speedRadS)
    {
        var lostNm = _thrustSlope * _armM * speedRadS * flap.Velocity * (ModalShare - AerodynamicShare);
        return (rootMomentNm - lostNm) * _perRootMoment
            - (_parkedStiffness + speedRadS * speedRadS * CentrifugalStiffening) * flap.Position
            - _damping * flap.Velocity;
    }
}
