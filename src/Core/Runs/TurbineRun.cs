using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Runs;

/// <summary>One dynamic turbine in closed loop with its controller, its supervisor and its yaw drive.</summary>
internal sealed class TurbineRun
{
    /// <summary>Run before time 0 and thrown away, so that blades, tower and controller have settled.</summary>
    public const double SettlingSeconds = 60;

    private readonly TurbineModel<OneLane> _model;
    private readonly RotorInflow<OneLane> _inflow;
    private readonly IController _controller;
    private TurbineState<OneLane> _state;
    private TurbineInput<OneLane> _input;
    private TurbineSample _sample;
    private YawSystem _yaw;
    private long _step;

    public TurbineRun(TurbineDesign design, RunWind wind, PowerOrder order)
    {
        (Design, Wind, _model, _inflow, _input) = (design, wind, new(design), new(design), new(design));
        var first = wind.History.At(-SettlingSeconds);
        Supervisor = new(design, first.SpeedMs + first.GustMs, order);
        var point = OperatingPoint.Find(design, Supervisor.Wanted, first.SpeedMs + first.GustMs);
        _state = OperatingPoint.State<OneLane>(design, point);
        _input.PitchCommandsRad = new(point.PitchRad);
        _controller = design.TwoZone is null ? new BaselineController(design) : new TwoZoneController(design);
        _controller.Settle(Supervisor.Wanted, point.SpeedRadS, point.PitchRad);

        for (_step = -(long)Math.Round(SettlingSeconds / design.StepSeconds); _step < 0;)
        {
            Step();
        }
    }

    public TurbineDesign Design { get; }

    public Supervisor Supervisor { get; }

    /// <summary>It may change during a run, as wakes come and go.</summary>
    public RunWind Wind { get; set; }

    public double Seconds => _step * Design.StepSeconds;

    /// <summary>Advances by one step, and gives the turbine as it was at its start, until the next call.</summary>
    public ref readonly TurbineSample Step()
    {
        (_sample.Seconds, _sample.State, _sample.HeadingRad) = (Seconds, _state, _yaw.HeadingRad);
        var (speedRadS, sustainedMs) = (_state.DriveTrain.GeneratorSpeedRadS, SampleWind());

        Supervisor.Step(sustainedMs, speedRadS, _input.PitchCommandsRad[0]);
        var commands = _controller.Step(new(speedRadS, _sample.Loads.PowerW), Supervisor.Wanted);
        (_input.PitchCommandsRad, _input.TorqueCommandNm) = commands;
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

    /// <summary>Returns the hub's wind without turbulence.</summary>
    private double SampleWind()
    {
        var wind = Wind.History.At(Seconds);
        var turbulence = default(Turbulence<OneLane>);
        Wind.Field?.Sample(ref turbulence, Seconds, Wind.StdMs);
        var errorRad = _yaw.ErrorRad(wind.DirectionRad);
        _inflow.Sample(ref _input.Inflow, _state.DriveTrain.Azimuth, wind, turbulence, Phasor<OneLane>.Of(errorRad));
        _yaw = _step < 0 ? _yaw : _yaw.Step(errorRad, Design.StepSeconds);

        _sample.HubWindMs = wind.SpeedMs + wind.GustMs + turbulence.AtHub;
        _sample.RotorWindMs = (_input.Inflow[0].AxialMs + _input.Inflow[1].AxialMs + _input.Inflow[2].AxialMs) / 3;
        _sample.WindDirectionRad = wind.DirectionRad;
        return wind.SpeedMs + wind.GustMs;
    }
}
