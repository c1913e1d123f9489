using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>What the air does to one blade. The root moment is out of the rotor's plane.</summary>
internal readonly record struct AeroLoads<T>(T ThrustN, T TorqueNm, T RootMomentNm)
    where T : unmanaged, ILanes<T>
{
    public static AeroLoads<T> operator +(AeroLoads<T> a, AeroLoads<T> b) =>
        new(a.ThrustN + b.ThrustN, a.TorqueNm + b.TorqueNm, a.RootMomentNm + b.RootMomentNm);
}
