using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Loads;

/// <summary>How a turbine of some size maps onto the reference turbine, the NREL 5 MW.</summary>
/// <remarks>
/// At the same tip-speed ratio and power coefficient, a rotor with less power for its area does in a slower wind what
/// the reference does in a faster one.
/// </remarks>
internal sealed class Similarity
{
    /// <param name="hubHeightM">Null for one in proportion to the rotor.</param>
    public Similarity(double ratedPowerKw, double rotorDiameterM, double? hubHeightM = null)
    {
        var reference = Nrel5Mw.Design;
        var lengthRatio = rotorDiameterM / (2 * reference.Rotor.RadiusM);
        PowerPerReferencePower = ratedPowerKw * Units.Kilo / reference.RatedPowerW;
        ReferenceWindPerWind = Math.Cbrt(lengthRatio * lengthRatio / PowerPerReferencePower);
        ReferenceTimePerTime = 1 / (lengthRatio * ReferenceWindPerWind);

        var forceRatio = Math.Pow(lengthRatio / ReferenceWindPerWind, 2);
        RotorMomentRatio = forceRatio * lengthRatio;
        WeightMomentRatio = Math.Pow(lengthRatio, TurbineSpec.MassExponent + 1);
        TowerMomentRatio = forceRatio * (hubHeightM / reference.Rotor.HubHeightM ?? lengthRatio);
    }

    public double PowerPerReferencePower { get; }

    public double ReferenceWindPerWind { get; }

    public double ReferenceTimePerTime { get; }

    /// <summary>Its flapwise moment and its torque, over the reference's.</summary>
    public double RotorMomentRatio { get; }

    /// <summary>The same for the edgewise moment, which is mostly the blade's weight.</summary>
    public double WeightMomentRatio { get; }

    public double TowerMomentRatio { get; }

    public static Similarity Of(TurbineDesign design) =>
        new(design.RatedPowerW / Units.Kilo, 2 * design.Rotor.RadiusM, design.Rotor.HubHeightM);

    /// <summary>A turbine's own loads, as the reference would have them if it were as like as its size says.</summary>
    public LoadPoint ToReference(in LoadPoint own)
    {
        // A range at 1 Hz also grows with the pace of the cycles.
        var bladePace = Math.Pow(ReferenceTimePerTime, 1 / MinerSum.BladeSlope);
        var tower = TowerMomentRatio * Math.Pow(ReferenceTimePerTime, 1 / MinerSum.TowerSlope);
        return own with
        {
            PowerKw = own.PowerKw / PowerPerReferencePower,
            PowerStdKw = own.PowerStdKw / PowerPerReferencePower,
            RotorSpeedRpm = own.RotorSpeedRpm / ReferenceTimePerTime,
            BladeDelKnm = own.BladeDelKnm / (RotorMomentRatio * bladePace),
            EdgeDelKnm = own.EdgeDelKnm / (WeightMomentRatio * bladePace),
            BladePeakKnm = own.BladePeakKnm / RotorMomentRatio,
            TowerDelKnm = own.TowerDelKnm / tower,
            SideDelKnm = own.SideDelKnm / tower,
            GearTorqueKnm = own.GearTorqueKnm / RotorMomentRatio,
            BearingTorqueKnm = own.BearingTorqueKnm / RotorMomentRatio,
        };
    }
}
