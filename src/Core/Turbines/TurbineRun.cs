using FarmTwin.Core.Control;
using MathNet.Numerics.RootFinding;

namespace FarmTwin.Core.Turbines;

/// <summary>The turbine at one instant of a run.</summary>
internal readonly record struct TurbineSample(double Seconds, TurbineState State, TurbineLoads Loads, double PowerW);

/// <summary>The dynamic turbine in closed loop with its controller.</summary>
internal sealed class TurbineRun(TurbineDesign design, RotorInflow inflow, PowerOrder order)
{
    /// <summary>40 Hz: 18 steps in a period of the fastest mode, the shaft's at 2.2 Hz.</summary>
    public const double StepSeconds = 0.025;

    /// <summary>Run before time 0 and thrown away, so that blades, tower and controller have settled.</summary>
    private const double SettlingSeconds = 60;

    private readonly TurbineModel _model = new(design);
    private readonly BaselineController _controller = new(design, order);

    /// <summary>A sample at every step from time 0 up to the given duration.</summary>
    public IEnumerable<TurbineSample> Samples(double seconds)
    {
        var (state, control) = Trim();
        var steps = (int)Math.Round(seconds / StepSeconds);
        for (var step = -(int)Math.Round(SettlingSeconds / StepSeconds); step <= steps; step++)
        {
            var time = step * StepSeconds;
            control = _controller.Step(control, state.DriveTrain.GeneratorSpeedRadS, StepSeconds);
            var input = new TurbineInput(
                inflow.AtBlades(time, state.DriveTrain.AzimuthRad), new(control.PitchRad), control.TorqueNm);
            var next = _model.Step(state, input, StepSeconds, out var loads);
            if (step >= 0)
            {
                yield return new(time, state, loads, design.DriveTrain.PowerW(state.DriveTrain));
            }

            state = next;
        }
    }

    /// <summary>The equilibrium in the mean wind.</summary>
    private (TurbineState State, ControllerState Control) Trim()
    {
        var wind = inflow.MeanMs;
        var (speed, pitch) = _controller.IsParked ? (0, BaselineController.FeatherRad) : OperatingPoint(wind);
        var control = _controller.Settled(speed, pitch);
        var driveTrain = design.DriveTrain.Steady(speed, control.TorqueNm);
        var thrust = TurbineDesign.BladeCount * _model.Aerodynamics(wind, driveTrain.RotorSpeedRadS, pitch).ThrustN;
        var blade = new BladeState(Pitch: new(pitch, 0), Flap: default);
        return (new(driveTrain, new(thrust / design.Tower.StiffnessNPerM, 0), blade, blade, blade), control);
    }

    private (double GeneratorSpeedRadS, double PitchRad) OperatingPoint(double windMs)
    {
        var gearRatio = design.DriveTrain.GearRatio;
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
