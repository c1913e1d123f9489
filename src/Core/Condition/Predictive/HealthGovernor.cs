using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using MathNet.Numerics.LinearAlgebra;

namespace FarmTwin.Core.Predictive;

/// <summary>
/// Closes the loop that Sánchez Sardi (2017) leaves open: the weight is the integral of how far the blades' measured
/// wear runs ahead of what the goal allows.
/// </summary>
internal sealed class HealthGovernor
{
    /// <summary>The loop's time constant.</summary>
    private const double QuickSeconds = 70;

    /// <summary>
    /// Rainflow damage comes in a few large cycles, so its loop slows to half the run's age, up to this.
    /// </summary>
    private const double SlowSeconds = 3600;

    /// <summary>Any price this low calls for the heaviest weight.</summary>
    private const double LeastPrice = 1e-6;

    /// <summary>Null for a fixed weight.</summary>
    private readonly WearMeter? _meter;

    private readonly bool _byRainflow;
    private readonly double _stepSeconds;
    private readonly double _relief;
    private readonly double _lifeSeconds;
    private double _seconds;
    private (double Seconds, double Worn) _last;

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

        _meter = new(design);
        _byRainflow = kind == ControllerKind.MpcDamage;
        _stepSeconds = design.StepSeconds;
        var surrogates = Surrogates.Of(design);
        var lostMw = HealthWeights.MostLostShare * design.RatedPowerW / Units.Mega;

        // The wear goes as exp(−relief × weight). So a price pays for derating until the wear has fallen to the rate
        // at which a little more weight saves as much in blades as it loses in energy.
        _relief = (_byRainflow ? surrogates.LogRainflow : surrogates.LogStiffness).A1 * lostMw;
        _lifeSeconds = Units.SecondsPerYear * (goal is HealthGoal.Price(var perMwh, var bladesPerKw)
            ? _relief * bladesPerKw * design.RatedPowerW / Units.Kilo
                / (Math.Max(LeastPrice, perMwh) * lostMw * Units.HoursPerYear)
            : ((HealthGoal.Life)goal).Years);
    }

    public double Weight => Math.Clamp(_integral, 0, 1);

    /// <summary>The measured wear so far, as a share of the design basis; null for a fixed weight.</summary>
    public double? Worn => _meter is null ? null : _last.Worn;

    /// <param name="rotor">Without it the weight holds.</param>
    public void Observe(RotorReading? rotor, Vector<double> point)
    {
        if (_meter is null || rotor is not { } reading)
        {
            return;
        }

        _seconds += _stepSeconds;
        if (_meter.Add(reading, point))
        {
            var worn = _byRainflow ? _meter.Rainflow : _meter.Stiffness;
            var aheadSeconds = (worn - _last.Worn) * _lifeSeconds - (_seconds - _last.Seconds);
            var loopSeconds = _byRainflow ? Math.Clamp(_seconds / 2, QuickSeconds, SlowSeconds) : QuickSeconds;
            _integral = Math.Clamp(_integral + aheadSeconds / (_relief * loopSeconds), -0.5, 1.5);
            _last = (_seconds, worn);
        }
    }
}
