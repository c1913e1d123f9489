using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis.Relations;

/// <summary>
/// Finds a stuck sensor by its repeated readings, since a sound one has noise. A coarse sensor also repeats itself by
/// chance, so it is allowed more repeats.
/// </summary>
internal sealed class FrozenReading(Part sensor) : Relation($"frozen {PartName.Of(sensor).Name}", sensor)
{
    private const double LeastChance = 1e-6;
    private const double FalseAlarmChance = 1e-11;

    /// <summary>A longer run of equal readings was a fault, and says nothing about chance.</summary>
    private const int LongestByChance = 30;

    private double _last = double.NaN;
    private long _samples;
    private long _chanceRepeats;
    private int _repeats;

    public void Observe(in Measurement readings)
    {
        if (readings[sensor] != _last)
        {
            _chanceRepeats += _repeats <= LongestByChance ? _repeats : 0;
            _last = readings[sensor];
            _repeats = 0;
            IsViolated = false;
            _samples++;
        }
        else if (!IsViolated)
        {
            var chance = Math.Max(LeastChance, (double)_chanceRepeats / (_samples + _chanceRepeats));
            _repeats++;
            IsViolated = Math.Pow(chance, _repeats) < FalseAlarmChance;
        }
        else
        {
            _repeats = Math.Min(_repeats + 1, int.MaxValue - 1);
        }
    }
}
