using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using MathNet.Numerics.LinearAlgebra;

namespace FarmTwin.Core.Control.Predictive;

/// <summary>
/// Closes the loop that the thesis leaves open: the weight is the integral of how far the blades' measured wear runs
/// ahead of what the goal allows.
/// </summary>
internal sealed class HealthGovernor
{
    /// <summary>The loop's time constant. Rainflow damage comes in a few large cycles, and needs the longer.</summary>
    private const double RainflowSeconds = 300;

    private const double StiffnessSeconds = 100;

    /// <summary>Any price this low calls for the heaviest weight.</summary>
    private const double LeastPrice = 1e-6;

    /// <summary>Null for a fixed weight.</summary>
    private readonly WearMeter? _meter;

    private readonly bool _byRainflow;
    private readonly double _allowedAStep;
    private readonly double _gain;
    private double _worn;
    private int _steps;

    /// <summary>
    /// The weight before its limits. It keeps some credit or debt beyond them, as wear comes unevenly.
    /// </summary>
    private double _integral;

    public HealthGovernor(TurbineDesign design, ControllerKind kind, HealthGoal goal)
    {
        if (goal is HealthGoal.Weight(var weight))
        {
            _integral = weight;
            return;
        }

        (_meter, _byRainflow) = (new(design), kind == ControllerKind.MpcDamage);
        var (surrogates, lostMw) = (Surrogates.Of(design), HealthTerm.MostLostShare * design.RatedPowerW / Units.Mega);

        // The wear goes as exp(−relief × weight). So a price pays for derating until the wear has fallen to the rate
        // at which a little more weight saves as much in blades as it loses in energy.
        var relief = (_byRainflow ? surrogates.LogRainflow : surrogates.LogStiffness).A1 * lostMw;
        var years = goal is HealthGoal.Price(var perMwh, var bladesPerKw)
            ? relief * bladesPerKw * design.RatedPowerW / Units.Kilo
                / (Math.Max(LeastPrice, perMwh) * lostMw * Units.HoursPerYear)
            : ((HealthGoal.Life)goal).Years;
        _allowedAStep = design.StepSeconds / Units.SecondsPerYear / years;
        _gain = design.StepSeconds / (relief * (_byRainflow ? RainflowSeconds : StiffnessSeconds));
    }

    public double Weight => Math.Clamp(_integral, 0, 1);

    /// <summary>The measured wear so far, as a share of the design basis; null for a fixed weight.</summary>
    public double? Worn => _meter is null ? null : _worn;

    /// <param name="rotor">Without it the weight holds.</param>
    public void Observe(RotorReading? rotor, Vector<double> point)
    {
        if (_meter is null || rotor is not { } reading)
        {
            return;
        }

        _steps++;
        if (_meter.Add(reading, point[ControlModel.Pitch], point[ControlModel.Torque]))
        {
            var worn = _byRainflow ? _meter.Rainflow : _meter.Stiffness;
            _integral = Math.Clamp(_integral + _gain * ((worn - _worn) / _allowedAStep - _steps), -0.5, 1.5);
            (_worn, _steps) = (worn, 0);
        }
    }
}
