using FarmTwin.Core.Control;
using MathNet.Numerics.RootFinding;

namespace FarmTwin.Core.Turbines;

/// <summary>The turbine at one instant of a run.</summary>
internal readonly record struct TurbineSample(double Seconds, TurbineState State, TurbineLoads Loads, double PowerW);

/// <summary>The dynamic turbine in closed loop with its controller.</summary>
internal sealed class TurbineRun
{
    /// <summary>40 Hz: 18 steps in a period of the fastest mode, the shaft's at 2.2 Hz.</summary>
    public const double StepSeconds = 0.025;

    /// <summary>Run before time 0 and thrown away, so that blades, tower and controller have settled.</summary>
    private const int SettlingSteps = 2400;

    private readonly TurbineDesign _design;
    private readonly RotorInflow _inflow;
    private readonly TurbineModel _model;
    private BaselineController _controller;
    private TurbineState _state;
    private ControllerState _control;
    private int _step = -SettlingSteps;

    public TurbineRun(TurbineDesign design, RotorInflow inflow, PowerOrder order)
    {
        (_design, _inflow, _model, _controller) = (design, inflow, new(design), new(design, order));
        (_state, _control) = Trim();
        while (_step < 0)
        {
            Step();
        }
    }

    public double Seconds => _step * StepSeconds;

    public void Follow(PowerOrder order) => _controller = new(_design, order);

    /// <summary>Advances by one step, and returns the turbine as it was at its start.</summary>
    public TurbineSample Step()
    {
        var (seconds, before) = (Seconds, _state);
        _control = _controller.Step(_control, before.DriveTrain.GeneratorSpeedRadS, StepSeconds);
        var input = new TurbineInput(
            _inflow.AtBlades(seconds, before.DriveTrain.AzimuthRad), new(_control.PitchRad), _control.TorqueNm);
        _state = _model.Step(before, input, StepSeconds, out var loads);
        _step++;
        return new(seconds, before, loads, _design.DriveTrain.PowerW(before.DriveTrain));
    }

    /// <summary>A sample at every step up to the given time.</summary>
    public IEnumerable<TurbineSample> Samples(double seconds)
    {
        while (_step <= Math.Round(seconds / StepSeconds))
        {
            yield return Step();
        }
    }

    /// <summary>The equilibrium in the mean wind.</summary>
    private (TurbineState State, ControllerState Control) Trim()
    {
        var wind = _inflow.MeanMs;
        var (speed, pitch) = _controller.IsParked ? (0, BaselineController.FeatherRad) : OperatingPoint(wind);
        var control = _controller.Settled(speed, pitch);
        var driveTrain = _design.DriveTrain.Steady(speed, control.TorqueNm);
        var thrust = TurbineDesign.BladeCount * _model.Aerodynamics(wind, driveTrain.RotorSpeedRadS, pitch).ThrustN;
        var blade = new BladeState(Pitch: new(pitch, 0), Flap: default);
        return (new(driveTrain, new(thrust / _design.Tower.StiffnessNPerM, 0), blade, blade, blade), control);
    }

    private (double GeneratorSpeedRadS, double PitchRad) OperatingPoint(double windMs)
    {
        var gearRatio = _design.DriveTrain.GearRatio;
        double SurplusTorque(double speed, double pitch) =>
            TurbineDesign.BladeCount * _model.Aerodynamics(windMs, speed / gearRatio, pitch).TorqueNm / gearRatio
            - _controller.TorqueNm(speed, pitch);

        var setPoint = _controller.SpeedSetPointRadS;
        if (SurplusTorque(setPoint, 0) > 0)
        {
            return (setPoint, Bisection.FindRoot(pitch => SurplusTorque(setPoint, pitch), 0, Math.PI / 2, 1e-3));
        }

        // In a calm nothing balances, and the rotor starts at rest.
        return Bisection.TryFindRoot(speed => SurplusTorque(speed, 0), 1, setPoint, 1e-3, 100, out var balanced)
            ? (balanced, 0)
            : (0, 0);
    }
}
