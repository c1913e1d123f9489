using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>
/// No wind makes one blade's root moment jump alone. A reading that does has changed its gain or its offset, and is
/// held to be wrong until it jumps back.
/// </summary>
internal sealed class MomentJumps(NominalTurbine nominal, int blade)
{
    /// <summary>In deviations of the jumps of the last seconds, which are mostly noise.</summary>
    private const double LeastJump = 7;

    /// <summary>
    /// After this long the balance of the blades must confirm the jump, as a jump back may have been missed.
    /// </summary>
    private const double BalancedSeconds = 40;

    private readonly Part _sensor = Part.RootMoment1 + blade;

    /// <summary>A jump is a second difference, whose weights 1, −2 and 1 multiply the noise by √6.</summary>
    private readonly double _noiseNm = Math.Sqrt(6) * nominal.Suite.Noise(Part.RootMoment1);

    private readonly ObserverPoles _squares = ObserverPoles.Over(2, nominal.Design.StepSeconds);
    private readonly ObserverPoles _mean = ObserverPoles.Over(15, nominal.Design.StepSeconds);
    private (double Last, double Before) _readings;
    private (double OffsetNm, double Gain) _error = (0, 1);
    private double _usualNm;
    private double _sinceJumpSeconds;
    private int _samples;

    public Relation Relation { get; } = new($"root moment {blade + 1} does not jump", Part.RootMoment1 + blade);

    /// <summary>How far the reading is off the line through the two before it.</summary>
    public double JumpNm(in Measurement signals) =>
        _samples < 2 ? 0 : signals[_sensor] - (2 * _readings.Last - _readings.Before);

    /// <param name="sharedNm">The middle one of the three blades' jumps.</param>
    /// <param name="excessNm">What this blade has read above the others in the last revolutions.</param>
    public void Observe(in Measurement signals, ref Measurement expected, double sharedNm, double excessNm)
    {
        var reading = signals[_sensor];
        var jumpNm = JumpNm(signals);
        var boundNm = LeastJump * Math.Max(_noiseNm, _usualNm);
        var hasJumped = Math.Abs(jumpNm) > Math.Max(boundNm, 4 * Math.Abs(sharedNm));
        _sinceJumpSeconds += nominal.Design.StepSeconds;
        if (hasJumped)
        {
            _error = (_error.OffsetNm + jumpNm, _error.Gain * reading / (reading - jumpNm));
            var leftNm = Math.Min(Math.Abs(_error.OffsetNm), Math.Abs((_error.Gain - 1) * reading));
            Relation.IsViolated = !Relation.IsViolated || leftNm > boundNm;
            _sinceJumpSeconds = 0;
        }
        else
        {
            _usualNm = Math.Sqrt(_squares.Filter(jumpNm * jumpNm));
        }

        // After a jump or a frozen reading, the slope is learned anew.
        if (reading == _readings.Last)
        {
            _samples = 0;
        }
        else
        {
            _samples = hasJumped ? 1 : Math.Min(2, _samples + 1);
        }

        var errorNm = Math.Min(Math.Abs(_error.OffsetNm), Math.Abs((1 - 1 / _error.Gain) * _mean.Filter(reading)));
        var isBorneOut = _sinceJumpSeconds < BalancedSeconds || excessNm * Math.Sign(_error.OffsetNm) > errorNm / 4;
        Relation.IsViolated &= isBorneOut && _samples > 0 && double.IsNormal(_error.Gain);
        _readings = (reading, _readings.Last);
        if (Relation.IsViolated)
        {
            expected[_sensor] = reading / _error.Gain;
        }
        else
        {
            _error = (0, 1);
        }
    }
}
