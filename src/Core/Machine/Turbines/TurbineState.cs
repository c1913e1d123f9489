using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>The dynamic turbine's 31 states. They advance in place, as a vector of them is large to copy.</summary>
internal struct TurbineState<T>
    where T : unmanaged, ILanes<T>
{
    public DriveTrainState<T> DriveTrain;

    /// <summary>Positive downwind.</summary>
    public TowerState<T> ForeAft;

    /// <summary>Positive to the right, looking downwind.</summary>
    public TowerState<T> SideSide;

    /// <summary>In radians.</summary>
    public PerBlade<Motion<T>> Pitches;

    public PerBlade<BladeState<T>> Blades;
}

/// <summary>How a blade's tip is deflected and moves.</summary>
internal struct BladeState<T>
    where T : unmanaged, ILanes<T>
{
    public Bending<T> TipM;
    public Bending<T> TipMs;
}

/// <summary>The tower's bending in one plane.</summary>
/// <param name="Sway">The first mode, as the hub's displacement in metres.</param>
/// <param name="Turn">The second, as the top's rotation in radians.</param>
internal readonly record struct TowerState<T>(Motion<T> Sway, Motion<T> Turn)
    where T : unmanaged, ILanes<T>;

/// <param name="Azimuth">Of blade 1, from pointing up.</param>
internal readonly record struct DriveTrainState<T>(
    Phasor<T> Azimuth, T RotorSpeedRadS, T GeneratorSpeedRadS, T TwistRad, T GeneratorTorqueNm)
    where T : unmanaged, ILanes<T>;

/// <summary>One degree of freedom.</summary>
internal readonly record struct Motion<T>(T Position, T Velocity)
    where T : unmanaged, ILanes<T>
{
    /// <summary>A semi-implicit Euler step, which neither damps nor excites an oscillation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Motion<T> After(T acceleration, T seconds)
    {
        var velocity = Velocity + acceleration * seconds;
        return new(Position + velocity * seconds, velocity);
    }
}
