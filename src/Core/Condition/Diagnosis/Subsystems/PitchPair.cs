using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>Which of a blade's two pitch sensors is wrong.</summary>
/// <remarks>
/// The actuator holds their mean at the command, so they soon stray from it alike. But until it has caught up, their
/// mean follows the faulty one: it is off by ± half of what the actuator has not yet followed of their difference.
/// </remarks>
internal sealed class PitchPair(NominalTurbine nominal, int blade)
{
    /// <summary>In deviations of that correlation.</summary>
    private const double Decisive = 4;

    /// <summary>After a sensor's fault, the blade takes this long to return to its command.</summary>
    private const double SettlingSeconds = 2;

    private readonly ShiftRelation _agree =
        new($"pitch {blade + 1}'s sensors agree", Part.Pitch1 + blade, Part.Pitch1B + blade);
    private readonly Relation _first = new($"pitch {blade + 1} does not follow its first sensor", Part.Pitch1 + blade);
    private readonly Relation _second =
        new($"pitch {blade + 1} does not follow its second sensor", Part.Pitch1B + blade);
    private readonly PitchActuator _linear = nominal.Design.PitchActuator with { MinimumRad = -Math.PI };
    private Motion<OneLane> _followed;
    private (double Product, double Square) _sums;
    private double _agreedSeconds = SettlingSeconds;

    public IEnumerable<Relation> Relations => [_agree, _first, _second];

    public bool IsInDoubt => _agreedSeconds < SettlingSeconds;

    public void Observe(in Measurement signals, ref Measurement expected, bool isOneFrozen)
    {
        var first = Part.Pitch1 + blade;
        var second = Part.Pitch1B + blade;
        var step = nominal.Design.StepSeconds;
        var noiseRad = nominal.Suite.Noise(first);
        var differenceRad = signals[first] - signals[second];
        expected[first] = signals[second];
        expected[second] = signals[first];
        _agree.Observe(differenceRad / (Math.Sqrt(2) * noiseRad));
        _agreedSeconds = _agree.IsViolated || isOneFrozen ? 0 : _agreedSeconds + step;

        var unfollowed = differenceRad - _followed.Position;
        var meanError =
            ((signals[first] + signals[second]) / 2 - nominal.Pitch(blade).Position) * Math.Sqrt(2) / noiseRad;
        _followed = _linear.Step(_followed, differenceRad, _linear.Response, step);
        _sums = _agree.IsStirring && !isOneFrozen
            ? (_sums.Product + meanError * unfollowed, _sums.Square + unfollowed * unfollowed)
            : default;
        var isUndecided = !_first.IsViolated && !_second.IsViolated;
        if (!_agree.IsViolated || isOneFrozen)
        {
            _first.IsViolated = false;
            _second.IsViolated = false;
        }
        else if (isUndecided && Math.Abs(_sums.Product) > Decisive * Math.Sqrt(_sums.Square))
        {
            var faulty = _sums.Product > 0 ? _first : _second;
            faulty.IsViolated = true;
        }
    }
}
