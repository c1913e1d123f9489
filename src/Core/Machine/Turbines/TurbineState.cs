using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>The dynamic turbine's 19 states. They advance in place, as a vector of them is large to copy.</summary>
internal struct TurbineState<T>
    where T : unmanaged, ILanes<T>
{
    public DriveTrainState<T> DriveTrain;

    /// <summary>The tower top's displacement downwind, in metres.</summary>
    public Motion<T> Tower;

    /// <summary>In radians.</summary>
    public PerBlade<Motion<T>> Pitches;

    /// <summary>Each tip's deflection downwind, in metres.</summary>
    public PerBlade<Motion<T>> Flaps;
}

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
