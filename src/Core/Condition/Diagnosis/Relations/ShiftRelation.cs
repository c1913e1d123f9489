using System.Runtime.Intrinsics;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis.Relations;

/// <summary>
/// A relation whose residual is white noise of known size. CUSUMs for shifts of four sizes, up and down, find a large
/// fault at once and a small one in time. Another then watches for the residual's return to 0.
/// </summary>
internal sealed class ShiftRelation(string name, params IEnumerable<Part> parts) : Relation(name, parts)
{
    /// <summary>Odds of 10⁸ to 1, which one sample gives at 6.6 deviations.</summary>
    private const double EnoughEvidence = 18.5;
    private const double LeastShift = 0.15;
    private const int Memory = 200;

    private static readonly Vector256<double> Shifts = Vector256.Create(4, 1.3, 0.45, LeastShift);
    private static readonly Vector256<double> Costs = Shifts * Shifts / 2;

    private Vector256<double> _up;
    private Vector256<double> _down;
    private double _shift;
    private double _recovery;
    private int _samples;

    /// <summary>Whether any of the quick CUSUMs has begun to gather evidence.</summary>
    public bool IsStirring => IsViolated || _up[1] + _down[1] > 0;

    /// <param name="deviations">The residual over its noise.</param>
    public void Observe(double deviations)
    {
        if (IsViolated)
        {
            var shift = Math.CopySign(Math.Max(LeastShift, Math.Abs(_shift)), _shift);
            _recovery = Math.Max(0, _recovery + Math.Min(EnoughEvidence / 4, shift * (shift / 2 - deviations)));
            _samples = Math.Min(Memory, _samples + 1);
            _shift += (deviations - _shift) / _samples;
            IsViolated = _recovery < EnoughEvidence / 2;
            return;
        }

        _up = Vector256.MaxNative(default, _up + Shifts * deviations - Costs);
        _down = Vector256.MaxNative(default, _down - Shifts * deviations - Costs);
        if (Vector256.GreaterThanAny(Vector256.MaxNative(_up, _down), Vector256.Create(EnoughEvidence)))
        {
            Rest();
            IsViolated = true;
        }
    }

    /// <summary>Forgets all evidence, as at a sample where the relation cannot be judged.</summary>
    public void Rest()
    {
        _up = default;
        _down = default;
        _shift = 0;
        _recovery = 0;
        _samples = 0;
        IsViolated = false;
    }
}
