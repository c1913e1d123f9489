using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>What the air does to a moving blade.</summary>
/// <param name="DrivingN">The way that the rotor turns.</param>
/// <param name="OutwardN">Away from the rotor's axis, since a coned or bent blade tilts its thrust.</param>
/// <param name="TorqueNm">About the rotor's axis.</param>
/// <param name="ModalForceN">On the blade's bending mode.</param>
internal readonly record struct BladeAirLoads<T>(
    T ThrustN, T DrivingN, T OutwardN, T TorqueNm, Bending<T> RootMomentNm, Bending<T> ModalForceN)
    where T : unmanaged, ILanes<T>;

/// <summary>
/// The steady loads of the rotor's table, corrected for the blade's bending and an uneven wind. The wake follows the
/// thrust at once, as in OpenFAST without dynamic inflow.
/// </summary>
internal sealed class BladeAerodynamics<T>(TurbineDesign design)
    where T : unmanaged, ILanes<T>
{
    private const double LiftPerRad = 6.8;

    /// <summary>Root and tip carry little, so the rest of the disc is loaded more than the mean.</summary>
    private const double LoadedShareOfDisc = 0.9;

    private readonly RotorTable _table = design.Rotor.Aerodynamics.Value;
    private readonly T _flexible = design.IsRigid ? 0 : 1;
    private readonly T _radiusM = design.Rotor.RadiusM;
    private readonly T _area = Math.Pow(design.Rotor.RadiusM, 2);
    private readonly T _volume = Math.Pow(design.Rotor.RadiusM, 3);
    private readonly T _preconeRad = design.Rotor.PreconeRad;
    private readonly T _perLength = 1 / design.Blade.LengthM;
    private readonly T _perDriveArm = 1 / (BladeShape.DriveArm * design.Rotor.RadiusM);
    private readonly T _perUnitThrust =
        1 / (RotorTable.UnitForceN * LoadedShareOfDisc * Math.Pow(design.Rotor.RadiusM, 2));

    private readonly T _rootShareOfTorque = 1 - design.HubRadiusM / (BladeShape.TorqueArm * design.Rotor.RadiusM);

    /// <summary>
    /// The thrust for each m/s through the disc and each m/s of tip speed, while the flow is attached.
    /// </summary>
    private readonly T _thrustSlope = TurbineDesign.AirDensityKgM3 / 2 * LiftPerRad * BladeShape.ChordMoment
        * Math.Pow(design.Blade.LengthM, 3) / design.Rotor.RadiusM;

    /// <summary>The loads on one coned and bent blade in a lasting wind along the shaft.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AeroLoads<T> Steady(T windMs, T tipSpeedMs, T pitchRad, T flapM = default)
    {
        var coneRad = ConeRad(flapM);
        var cos = 1 - coneRad * coneRad * 0.5;
        var (thrust, torque, moment) = _table.BladeLoads(windMs * cos, tipSpeedMs * cos, pitchRad);
        return new(thrust * _area * cos, torque * _volume * cos, moment * _volume);
    }

    /// <param name="windMs">Along the shaft, as a rigid blade would meet it.</param>
    /// <param name="tipWindMs">How much more of it the bending mode feels.</param>
    /// <param name="tipSpeedMs">Through the air, likewise.</param>
    public BladeAirLoads<T> Loads(in BladeState<T> blade, T windMs, T tipWindMs, T tipSpeedMs, T pitchRad)
    {
        var ownWindMs = windMs - blade.TipMs.OutOfPlane * BladeShape.VelocityShareOfMoment;
        var ownTipMs = tipSpeedMs + blade.TipMs.InPlane * (BladeShape.VelocityShareOfMoment / RotorDesign.RingShare);
        var steady = Steady(ownWindMs, ownTipMs, pitchRad, blade.TipM.OutOfPlane);

        // The tangent of the inflow's angle at the tip. It is held to 1 as the rotor comes to rest.
        var inflow = (windMs - InducedMs(steady.ThrustN, ownWindMs)) / T.Max(T.Max(tipSpeedMs, windMs), 1);
        return Spread(steady, blade, tipWindMs * _flexible, _thrustSlope * tipSpeedMs, inflow);
    }

    /// <summary>How far the blade leans downwind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T ConeRad(T flapM) => flapM * _perLength * BladeShape.MeanSlope - _preconeRad;

    /// <summary>The wind that the wake takes from a blade, by Madsen's cubic in the thrust coefficient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T InducedMs(T thrustN, T windMs)
    {
        var thrust = Lanes.Clamp<T>(thrustN * _perUnitThrust / T.Max(windMs * windMs, 0.01), -1, 1.25);
        return windMs * thrust * (0.246 + thrust * (0.0586 + thrust * 0.0883));
    }

    /// <summary>
    /// The table's loads are those of the wind that the root moment feels. The forces lie further in, so they feel less
    /// of the tip's wind and of its velocity, and the mode feels more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BladeAirLoads<T> Spread(in AeroLoads<T> loads, in BladeState<T> blade, T tipWindMs, T slope, T inflow)
    {
        const double KeptByThrust = BladeShape.VelocityShareOfMoment - BladeShape.VelocityShareOfThrust;
        const double LostByMode = BladeShape.VelocityShareOfMode - BladeShape.VelocityShareOfMoment;
        const double ModeShare = BladeShape.ThrustArm * BladeShape.OutOfPlaneForceShare;
        var liftDirection = new Bending<T>(1, inflow * (1 / RotorDesign.RingShare));
        var bendingN = slope * (blade.TipMs.OutOfPlane + blade.TipMs.InPlane * liftDirection.InPlane);
        var unevenN = slope * tipWindMs;
        var unevenNm = unevenN * inflow * _radiusM;
        var modalNm = new Bending<T>(
            loads.RootMomentNm * BladeShape.OutOfPlaneForceShare, loads.TorqueNm * BladeShape.InPlaneForceShare);
        var torqueNm = loads.TorqueNm + unevenNm * BladeShape.TipWindOfThrust;
        return new(
            loads.ThrustN + bendingN * KeptByThrust + unevenN * BladeShape.TipWindOfThrust,
            (loads.TorqueNm + unevenNm * BladeShape.TipWindOfDrive) * _perDriveArm,
            default(T) - loads.ThrustN * ConeRad(blade.TipM.OutOfPlane),
            torqueNm,
            new(loads.RootMomentNm, torqueNm * _rootShareOfTorque),
            modalNm * _perLength + liftDirection * ((unevenN - bendingN * LostByMode) * ModeShare));
    }
}
