using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>
/// A blade that bends flapwise and edgewise in the <see cref="BladeShape"/>, under the air, its weight and its own
/// inertia. Its root moments are the applied ones less those of inertia.
/// </summary>
internal sealed class BladeStructure<T>
    where T : unmanaged, ILanes<T>
{
    private const double GravityMS2 = TurbineDesign.GravityMS2;
    private const double TipPerHubAcceleration = BladeShape.CoupledMassShare / BladeShape.MassShare;

    private readonly Phasor<T> _twist = Phasor<T>.Of(BladeShape.TwistRad);
    private readonly T _step;
    private readonly T _flexible;
    private readonly T _perModalMass;
    private readonly T _flapStiffness;
    private readonly T _flapDamping;
    private readonly T _moreEdgeStiffness;
    private readonly T _moreEdgeDamping;
    private readonly T _sinTilt;
    private readonly T _sinPrecone;
    private readonly T _firstMoment;
    private readonly T _leanWeightN;
    private readonly T _rootMomentPerTip;
    private readonly T _rootMomentPerTurn;
    private readonly T _tipPerTurn;

    public BladeStructure(TurbineDesign design)
    {
        var blade = design.Blade;
        var flapRadS = Math.Tau * blade.FlapFrequencyHz;
        var edgeRadS = Math.Tau * blade.EdgeFrequencyHz;
        _step = design.StepSeconds;
        _flexible = design.IsRigid ? 0 : 1;
        _perModalMass = 1 / blade.ModalMassKg;

        // Stiffness and damping are for each kilogram of modal mass.
        _flapStiffness = flapRadS * flapRadS;
        _flapDamping = 2 * blade.DampingRatio * flapRadS;
        _moreEdgeStiffness = edgeRadS * edgeRadS - flapRadS * flapRadS;
        _moreEdgeDamping = 2 * blade.DampingRatio * (edgeRadS - flapRadS);

        _sinTilt = Math.Sin(design.Rotor.TiltRad);
        _sinPrecone = Math.Sin(design.Rotor.PreconeRad);
        _firstMoment = blade.FirstMomentKgM;
        _leanWeightN = blade.CoupledMassKg * GravityMS2;
        _rootMomentPerTip = BladeShape.MomentShare * blade.MassKg * blade.LengthM;
        _rootMomentPerTurn = blade.SecondMomentKgM2 + blade.FirstMomentKgM * design.HubRadiusM;
        _tipPerTurn = design.BladeCoupledMomentKgM / blade.ModalMassKg;
    }

    /// <summary>The tip's acceleration if the hub went on as it moves now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bending<T> FreeAcceleration(
        in BladeState<T> blade, in Bending<T> airForceN, in Phasor<T> azimuth, in Phasor<T> pitch, T speedRadS)
    {
        var spin = speedRadS * speedRadS;
        var applied = airForceN * _perModalMass + Gravity(azimuth) * TipPerHubAcceleration;
        var centrifugal = new Bending<T>(
            _sinPrecone * _tipPerTurn - blade.TipM.OutOfPlane * BladeShape.CentrifugalStiffening,
            blade.TipM.InPlane * (1 - BladeShape.CentrifugalStiffening));
        return (applied + centrifugal * spin - Restoring(blade, pitch * _twist)) * _flexible;
    }

    /// <summary>The root moments of the air, the weight and the rotation, before any acceleration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bending<T> AppliedMomentNm(
        in BladeState<T> blade, in Bending<T> airMomentNm, in Phasor<T> azimuth, T speedRadS)
    {
        // A bent blade's weight bends it further while it points up, and back while it points down.
        var lean = _leanWeightN * blade.TipM.OutOfPlane * azimuth.Cos;
        var centrifugal = (_sinPrecone * _rootMomentPerTurn - _rootMomentPerTip * blade.TipM.OutOfPlane)
            * speedRadS * speedRadS;
        return airMomentNm + Gravity(azimuth) * _firstMoment + new Bending<T>(lean + centrifugal, default);
    }

    /// <summary>Advances the blade, and returns the root moments that its inertia takes.</summary>
    /// <param name="hubMS2">The acceleration of the hub.</param>
    /// <param name="turnRadS2">The angular acceleration of the root.</param>
    public Bending<T> Step(
        ref BladeState<T> blade, in Bending<T> freeMS2, in Bending<T> hubMS2, in Bending<T> turnRadS2)
    {
        var tipMS2 = freeMS2 - (hubMS2 * TipPerHubAcceleration + turnRadS2 * _tipPerTurn) * _flexible;
        blade.TipMs += tipMS2 * _step;
        blade.TipM += blade.TipMs * _step;
        return tipMS2 * _rootMomentPerTip + hubMS2 * _firstMoment + turnRadS2 * _rootMomentPerTurn;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Bending<T> Gravity(in Phasor<T> azimuth) =>
        new((_sinTilt - _sinPrecone * azimuth.Cos) * GravityMS2, azimuth.Sin * GravityMS2);

    /// <summary>
    /// The flap's spring and damper act in every direction, and the edge's add to them along the chord.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Bending<T> Restoring(in BladeState<T> blade, in Phasor<T> chord)
    {
        var along = _moreEdgeStiffness * blade.TipM.Edgewise(chord) + _moreEdgeDamping * blade.TipMs.Edgewise(chord);
        return blade.TipM * _flapStiffness + blade.TipMs * _flapDamping
            + new Bending<T>(default(T) - chord.Sin, chord.Cos) * along;
    }
}
