using FarmTwin.Core.Numerics;
using FarmTwin.Core.Predictive;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Loops;

/// <summary>The turbine at one instant of a single run.</summary>
internal struct TurbineSample
{
    public double Seconds;
    public TurbineState<OneLane> State;
    public TurbineLoads<OneLane> Loads;

    /// <summary>Filled in a run with instruments.</summary>
    public Measurement Signals;

    /// <summary>Null unless the controller is predictive.</summary>
    public PredictiveStatus? Predictive;

    /// <summary>In the wind's direction, with turbulence.</summary>
    public double HubWindMs;

    /// <summary>The turbulence across that direction, to the right.</summary>
    public double HubLateralMs;

    /// <summary>The mean over the three blades, along the shaft.</summary>
    public double RotorWindMs;

    public double WindDirectionRad;
    public double HeadingRad;

    /// <summary>The hub's wind along and to the right of where the nacelle first points.</summary>
    public readonly Phasor<OneLane> GroundWindMs =>
        new Phasor<OneLane>(HubWindMs, HubLateralMs) * Phasor<OneLane>.Of(WindDirectionRad);

    /// <summary>Of blade 1, from 0 to a full turn.</summary>
    public readonly double AzimuthRad =>
        (Math.Atan2(State.DriveTrain.Azimuth.Sin, State.DriveTrain.Azimuth.Cos) + Math.Tau) % Math.Tau;
}
