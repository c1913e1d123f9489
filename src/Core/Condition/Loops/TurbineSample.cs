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

    /// <summary>Horizontal, with turbulence.</summary>
    public double HubWindMs;

    /// <summary>The mean over the three blades, along the shaft.</summary>
    public double RotorWindMs;

    public double WindDirectionRad;
    public double HeadingRad;

    /// <summary>Of blade 1, from 0 to a full turn.</summary>
    public readonly double AzimuthRad =>
        (Math.Atan2(State.DriveTrain.Azimuth.Sin, State.DriveTrain.Azimuth.Cos) + Math.Tau) % Math.Tau;
}
