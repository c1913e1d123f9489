using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Predictive;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Loops;

/// <summary>One dynamic turbine in closed loop with its controller, its supervisor and its yaw drive.</summary>
internal sealed class TurbineRun
{
    private const double SettlingSeconds = RunBatch.UsualSettlingSeconds;

    private readonly TurbineModel<OneLane> _model;
    private readonly RotorInflow<OneLane> _inflow;
    private readonly IController _controller;
    private readonly SignalPath? _path;
    private TurbineState<OneLane> _state;
    private TurbineInput<OneLane> _input;
    private TurbineSample _sample;
    private YawSystem _yaw;
    private double _pitchRad;
    private long _step;

    public TurbineRun(TurbineDesign design, RunWind wind, PowerOrder order, RunSetup? setup = null)
    {
        Setup = setup ?? new();
        _path = Setup.Instruments is { } instruments ? new(design, instruments, Setup) : null;
        Design = design;
        Wind = wind;
        _model = new(design);
        _inflow = new(design);
        _input = new(design);
        var first = wind.History.At(-SettlingSeconds);
        Supervisor = new(design, first.SpeedMs + first.GustMs, order);
        var point = OperatingPoint.Find(design, Supervisor.Wanted, first.SpeedMs + first.GustMs);
        _state = OperatingPoint.State<OneLane>(design, point);
        _input.PitchCommandsRad = new(point.PitchRad);
        _input.TorqueCommandNm = point.TorqueNm;
        _pitchRad = point.PitchRad;
        _path?.Actuate(ref _input, 0, -SettlingSeconds, isOnGrid: false);
        _controller = Setup.NewController(design);
        _controller.Settle(Supervisor.Wanted, point.SpeedRadS, point.PitchRad);

        // The run starts before time 0, so that blades, tower and controller have settled by then.
        _step = -(long)Math.Round(SettlingSeconds / design.StepSeconds);
        while (_step < 0)
        {
            Step();
        }
    }

    public TurbineDesign Design { get; }

    public RunSetup Setup { get; }

    public Supervisor Supervisor { get; }

    /// <summary>Null unless the controller is predictive.</summary>
    public PredictiveController? Predictive => _controller as PredictiveController;

    /// <summary>It may change during a run, as wakes come and go.</summary>
    public RunWind Wind { get; set; }

    public double Seconds => _step * Design.StepSeconds;

    /// <summary>Advances one step. The sample shows the step's start, and is valid until the next call.</summary>
    public ref readonly TurbineSample Step()
    {
        _sample.Seconds = Seconds;
        _sample.State = _state;
        _sample.HeadingRad = _yaw.HeadingRad;
        var (sustainedMs, yawErrorRad) = SampleWind();
        var feedback = _path?.Sense(ref _sample, ref yawErrorRad) ?? Truth();
        if (Setup.Tolerance is { MustStop: true })
        {
            Supervisor.Halt();
        }

        // The overspeed switch has a sensor of its own.
        Supervisor.Step(sustainedMs, _state.DriveTrain.GeneratorSpeedRadS, _pitchRad);
        (_input.PitchCommandsRad, _input.TorqueCommandNm) = _controller.Step(feedback, Supervisor.Wanted);
        if (Supervisor.IsTripped)
        {
            // The breaker opens, so the torque goes at once and not at the controller's rate.
            _input.TorqueCommandNm = 0;
        }

        _sample.Predictive = Predictive?.Status;
        _pitchRad = (_input.PitchCommandsRad[0] + _input.PitchCommandsRad[1] + _input.PitchCommandsRad[2]) / 3.0;
        _path?.Actuate(ref _input, _yaw.RateRadS, Seconds, isOnGrid: Supervisor.Wanted.ShaftPowerW > 0.0);
        if (_step >= 0)
        {
            _yaw = _yaw.Step(yawErrorRad, _path?.YawRateRadS ?? _yaw.RateRadS, Design.StepSeconds);
        }

        _model.Step(ref _state, _input, ref _sample.Loads);
        _step++;
        return ref _sample;
    }

    /// <summary>A sample at every step up to the given time.</summary>
    public IEnumerable<TurbineSample> Samples(double seconds)
    {
        while (_step <= Math.Round(seconds / Design.StepSeconds))
        {
            yield return Step();
        }
    }

    private Feedback Truth()
    {
        var moments = default(PerBlade<OneLane>);
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            moments[blade] = _sample.Loads.Roots[blade].OutOfPlaneNm;
        }

        ref readonly var drive = ref _state.DriveTrain;
        return new(drive.GeneratorSpeedRadS, _sample.Loads.PowerW, new(drive.Azimuth, moments), _sample.Loads.SwayMS2);
    }

    /// <summary>Returns the hub's wind without turbulence, and how far the nacelle is off it.</summary>
    private (double SustainedMs, double YawErrorRad) SampleWind()
    {
        var wind = Wind.History.At(Seconds);
        var errorRad = _yaw.ErrorRad(wind.DirectionRad);
        var yawError = Phasor<OneLane>.Of(errorRad);
        var hub = Wind.Grid is { } grid ? SampleGrid(grid, wind, yawError) : SampleTurbulence(wind, yawError);
        _sample.HubWindMs = hub.AheadMs;
        _sample.HubLateralMs = hub.RightMs;
        _sample.RotorWindMs = _input.RotorWindMs;
        _sample.WindDirectionRad = wind.DirectionRad;
        return (wind.SpeedMs + wind.GustMs, errorRad);
    }

    /// <summary>Returns the wind at the hub.</summary>
    private WindVector<OneLane> SampleTurbulence(in FreeWind<OneLane> wind, in Phasor<OneLane> yawError)
    {
        var turbulence = default(Turbulence<OneLane>);
        Wind.Field?.Sample(ref turbulence, Seconds, Wind.StdMs);
        _inflow.Sample(ref _input, _state.DriveTrain.Azimuth, wind, turbulence, yawError);
        return new(wind.SpeedMs + wind.GustMs + turbulence.AtHub, turbulence.LateralAtHub, wind.VerticalMs);
    }

    /// <summary>
    /// Returns the wind at the hub's height above the tower, which the rotor has met a moment before.
    /// </summary>
    private WindVector<OneLane> SampleGrid(WindGrid grid, in FreeWind<OneLane> wind, in Phasor<OneLane> yawError)
    {
        var rotor = Design.Rotor;
        var gust = new WindVector<OneLane>(wind.SpeedMs - grid.MeanMs, 0, 0);
        var atRotor = Seconds + rotor.OverhangM / grid.MeanMs;
        BladeWind<OneLane> Along(Phasor<OneLane> azimuth)
        {
            var (mean, tipMs) = grid.AlongBlade(atRotor, rotor.HubHeightM, rotor.RadiusM, azimuth);
            return new(mean + gust, tipMs);
        }

        _inflow.Sample(ref _input, _state.DriveTrain.Azimuth, Along, yawError);
        return grid.At(Seconds, rightM: 0, rotor.HubHeightM) + gust;
    }
}
