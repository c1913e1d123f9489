using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>What the turbine bears and gives at one instant.</summary>
internal struct TurbineLoads<T>
    where T : unmanaged, ILanes<T>
{
    public T PowerW;

    /// <summary>The aerodynamic thrust, along the shaft.</summary>
    public T ThrustN;

    /// <summary>The aerodynamic torque.</summary>
    public T RotorTorqueNm;

    /// <summary>The tower top's acceleration downwind.</summary>
    public T SwayMS2;

    public T TowerBaseMomentNm;

    public PerBlade<RootMoments<T>> Roots;
}

/// <param name="FlapNm">In the pitched blade's own frame.</param>
internal readonly record struct RootMoments<T>(T FlapNm, T OutOfPlaneNm, T InPlaneNm)
    where T : unmanaged;
