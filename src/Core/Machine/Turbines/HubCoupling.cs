using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>What blades put on a hub that does not accelerate, in the nacelle's frame.</summary>
/// <param name="SideN">To the right, looking downwind.</param>
/// <param name="NoddingNm">It tilts the tower's top back.</param>
internal readonly record struct HubLoads<T>(T ThrustN, T SideN, T NoddingNm, T TorqueNm)
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HubLoads<T> operator +(in HubLoads<T> a, in HubLoads<T> b) =>
        new(a.ThrustN + b.ThrustN, a.SideN + b.SideN, a.NoddingNm + b.NoddingNm, a.TorqueNm + b.TorqueNm);
}

/// <summary>
/// Carries the blades' loads to the tower and the shaft. Their accelerations are eliminated from the hub's equations,
/// which leaves the hub less mass: over three blades that loss does not depend on the azimuth.
/// </summary>
internal sealed class HubCoupling<T>(TurbineDesign design)
    where T : unmanaged, ILanes<T>
{
    private readonly T _coupledMass = design.Blade.CoupledMassKg;
    private readonly T _coupledMoment = design.BladeCoupledMomentKgM;
    private readonly T _hubRadiusM = design.HubRadiusM;
    private readonly T _overhangM = design.Rotor.OverhangM;
    private readonly T _sinTilt = Math.Sin(design.Rotor.TiltRad);

    /// <summary>From the rotor's inertia and not the blade's mass, since a user may give either.</summary>
    private readonly T _torquePerTip = BladeShape.FlexibleInertiaShare * design.DriveTrain.RotorInertiaKgM2
        / TurbineDesign.BladeCount * design.Blade.ModalMassKg / design.BladeCoupledMomentKgM;

    public double ForeAftMassKg => design.Tower.ModalMassKg
        - 3 * LeftBehindKg(design.Blade.CoupledMassKg)
        - 1.5 * LeftBehindKg(design.BladeCoupledMomentKgM * TowerDesign.TopSlope / design.Rotor.HubHeightM);

    /// <summary>The rotor turns on its shaft, so it does not roll with the tower's top as it nods with it.</summary>
    public double SideSideMassKg => design.Tower.ModalMassKg
        - 1.5 * LeftBehindKg(design.Blade.CoupledMassKg)
        - 1.5 * design.Blade.SecondMomentKgM2 * Math.Pow(TowerDesign.TopSlope / design.Rotor.HubHeightM, 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HubLoads<T> Of(
        in BladeState<T> blade, in BladeAirLoads<T> air, in Bending<T> freeMS2, in Phasor<T> azimuth, T speedRadS)
    {
        var forwardN = air.DrivingN - _coupledMass * (freeMS2.InPlane - speedRadS * speedRadS * blade.TipM.InPlane);
        var coriolisN = _coupledMass * speedRadS * blade.TipMs.InPlane * 2;
        return new(
            air.ThrustN - _coupledMass * freeMS2.OutOfPlane,
            forwardN * azimuth.Cos + (air.OutwardN + coriolisN) * azimuth.Sin,
            NoddingNm(blade.TipM.OutOfPlane, air, freeMS2.OutOfPlane, speedRadS, azimuth),
            air.TorqueNm - _torquePerTip * freeMS2.InPlane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T NoddingNm(T flapM, in BladeAirLoads<T> air, T freeMS2, T speedRadS, in Phasor<T> azimuth)
    {
        var inertiaNm = _coupledMoment * (freeMS2 + speedRadS * speedRadS * flapM);
        var bladeNm = air.RootMomentNm.OutOfPlane + air.ThrustN * _hubRadiusM - inertiaNm;
        var downN = air.DrivingN * azimuth.Sin + air.ThrustN * _sinTilt;
        return bladeNm * azimuth.Cos - downN * _overhangM + _coupledMass * flapM * TurbineDesign.GravityMS2;
    }

    private double LeftBehindKg(double couplingKg) => couplingKg * couplingKg / design.Blade.ModalMassKg;
}
