using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>
/// What explains a pitch that strays from the nominal actuator's: other dynamics, from a grid of frequencies and
/// dampings, or a plain offset or gain. Each is weighed by its log-likelihood ratio over the last half minute.
/// </summary>
internal sealed class ActuatorFit(TurbineDesign design, double noiseRad)
{
    private const double MemorySeconds = 30;
    private const double Decisive = 10;

    /// <summary>Nothing counts until the models have forgotten that their first state was a guess.</summary>
    private const double SettlingSeconds = 0.7;

    /// <summary>For a shorter time, a slow actuator on a ramp looks just like an offset.</summary>
    private const double LeastShiftSeconds = 3;

    /// <summary>In variances of the noise: what a fit may leave, and what shows that no dynamics fit at all.</summary>
    private const double GoodFit = 1.5;
    private const double NoFit = 4;

    private readonly PitchResponse _sound = design.PitchActuator.Response;
    private readonly ActuatorBank _grid = new(
        design,
        from step in Enumerable.Range(0, 12)
        from damping in new[] { 0.3, 0.45, 0.6, 0.75, 0.9, 1.1 }
        select new PitchResponse(design.PitchActuator.Response.NaturalFrequencyRadS * Math.Pow(0.87, step), damping));

    private (double Count, double Error, double SquaredError, double Product, double SquaredPitch) _sums;

    private double _seconds;

    public PitchResponse Response => _grid.Responses[_grid.Best()];

    public void Start(Motion<OneLane> pitch)
    {
        _grid.Start(pitch);
        _sums = default;
        _seconds = 0;
    }

    public void Observe(double commandRad, double nominalRad, double readingRad)
    {
        _seconds += design.StepSeconds;
        var kept = _seconds < SettlingSeconds ? 0 : 1 - design.StepSeconds / MemorySeconds;
        var error = (readingRad - nominalRad) / noiseRad;
        for (var index = 0; index < _grid.Responses.Length; index++)
        {
            _grid.Evidence[index] =
                kept * _grid.Evidence[index] + _grid.Step(index, commandRad, nominalRad, readingRad, noiseRad);
        }

        _sums = (
            kept * _sums.Count + 1,
            kept * _sums.Error + error,
            kept * _sums.SquaredError + error * error,
            kept * _sums.Product + error * nominalRad,
            kept * _sums.SquaredPitch + nominalRad * nominalRad);
    }

    /// <summary>A drop in pressure takes damping away, and air in the oil adds to it.</summary>
    public FaultMode Mode()
    {
        if (_seconds < SettlingSeconds)
        {
            return FaultMode.Unknown;
        }

        var dynamic = _grid.Evidence.Max();
        var plain = Math.Max(
            _sums.Error * _sums.Error / _sums.Count, _sums.Product * _sums.Product / (_sums.SquaredPitch + 1e-12)) / 2;
        var unexplained = (_sums.SquaredError - 2 * dynamic) / _sums.Count;
        var fitsNone = unexplained > Math.Max(NoFit, _sums.SquaredError / _sums.Count / 4);
        if ((plain > dynamic + 3 * Decisive || fitsNone) && _sums.Count * design.StepSeconds > LeastShiftSeconds)
        {
            return FaultMode.Shift;
        }

        if (dynamic < plain + Decisive || unexplained > GoodFit)
        {
            return FaultMode.Unknown;
        }

        double Best(bool isLessDamped) => _grid.Evidence
            .Where((_, index) => (_grid.Responses[index].DampingRatio < _sound.DampingRatio) == isLessDamped)
            .Max();

        var lessDamped = Best(isLessDamped: true);
        var moreDamped = Best(isLessDamped: false);
        if (lessDamped > moreDamped + Decisive)
        {
            return FaultMode.PressureDrop;
        }

        return moreDamped > lessDamped + Decisive ? FaultMode.AirInOil : FaultMode.Slow;
    }
}
