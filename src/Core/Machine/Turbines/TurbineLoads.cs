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

    /// <summary>In the low-speed shaft.</summary>
    public T ShaftTorqueNm;

    /// <summary>The tower top's acceleration downwind.</summary>
    public T SwayMS2;

    /// <summary>At the tower's base, bending it downwind.</summary>
    public T ForeAftMomentNm;

    /// <summary>At the tower's base, bending it to the right.</summary>
    public T SideSideMomentNm;

    public PerBlade<RootMoments<T>> Roots;
}

/// <summary>The bending moments at the root of a blade at a pitch.</summary>
internal readonly record struct RootMoments<T>(Bending<T> Nm, Phasor<T> Pitch)
    where T : unmanaged, ILanes<T>
{
    public T OutOfPlaneNm => Nm.OutOfPlane;

    public T InPlaneNm => Nm.InPlane;

    public T FlapNm => Nm.Flapwise(Pitch);

    public T EdgeNm => Nm.Edgewise(Pitch);
}
