using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>One blade's pitch against its command.</summary>
internal sealed class PitchMonitor : SubsystemMonitor
{
    private const int SamplesAVerdict = 10;

    private readonly NominalTurbine _nominal;
    private readonly int _blade;
    private readonly double _noiseRad;
    private readonly PitchPair? _pair;
    private readonly ActuatorFit _fit;
    private readonly ShiftRelation _level;
    private readonly SlowPitchTest _slow;
    private readonly Relation _actuator;
    private readonly FrozenReading[] _frozen;
    private long _strayingSamples;
    private FaultMode _mode;
    private bool _hasBegun;

    public PitchMonitor(NominalTurbine nominal, int blade, IEnumerable<FrozenReading> frozen)
    {
        var design = nominal.Design;
        var sensor = Part.Pitch1 + blade;
        var actuator = Part.PitchActuator1 + blade;
        _nominal = nominal;
        _blade = blade;
        _pair = nominal.Suite.IsDoubled ? new(nominal, blade) : null;
        _noiseRad = nominal.Suite.Noise(sensor) / Math.Sqrt(_pair is null ? 1 : 2);
        _fit = new(design, _noiseRad);

        Part[] all = _pair is null ? [sensor, actuator] : [sensor, Part.Pitch1B + blade, actuator];
        _frozen = [.. frozen.Where(relation => relation.Row.Overlaps(PartSet.Of(all)))];
        _level = new($"pitch {blade + 1} reaches its command", all);
        _slow = new(
            nominal, _noiseRad, new($"pitch {blade + 1} moves as quickly as it should", all) { IsTentative = true });
        _actuator = new($"pitch {blade + 1} does not stray as only its actuator can make it", actuator);
    }

    public override IEnumerable<Relation> Relations => [_level, _slow.Relation, _actuator, .. _pair?.Relations ?? []];

    public override void Observe(in Measurement signals, ref Measurement expected)
    {
        var sensor = Part.Pitch1 + _blade;
        var actuator = Part.PitchActuator1 + _blade;
        var nominal = _nominal.Pitch(_blade);
        var readingRad = _pair is null ? signals[sensor] : (signals[sensor] + signals[Part.Pitch1B + _blade]) / 2;
        expected[sensor] = nominal.Position;
        expected[actuator] = nominal.Position;
        var isFrozen = _frozen[0].IsViolated || _frozen[^1].IsViolated;
        _pair?.Observe(signals, ref expected, isFrozen);
        _level.Observe((readingRad - nominal.Position) / _noiseRad);
        if (!_hasBegun || isFrozen || _pair is { IsInDoubt: true })
        {
            _slow.Start(nominal);
            _hasBegun = true;
            _strayingSamples = 0;
            _actuator.IsViolated = false;
            return;
        }

        _slow.Observe(signals[actuator], nominal.Position, readingRad, isKnownFaulty: _actuator.IsViolated);
        if (!_level.IsViolated && !_slow.Relation.IsViolated)
        {
            _strayingSamples = 0;
            _actuator.IsViolated = false;
            return;
        }

        _strayingSamples++;
        if (_strayingSamples == 1)
        {
            _fit.Start(_slow.Relation.IsViolated ? _slow.Pitch : nominal);
            _mode = FaultMode.Unknown;
        }
        else
        {
            _fit.Observe(signals[actuator], nominal.Position, readingRad);
            if (_strayingSamples % SamplesAVerdict == 0)
            {
                _mode = _fit.Mode();
            }

            // Two sensors that agree clear each other. A single one is cleared where other dynamics explain it.
            _actuator.IsViolated = _mode >= FaultMode.Slow || (_pair is not null && _mode == FaultMode.Shift);
        }
    }

    public override FaultEstimate Refine(Part part, FaultEstimate estimate)
    {
        if (part != Part.PitchActuator1 + _blade)
        {
            return estimate;
        }

        if (_strayingSamples == 0 || _mode == FaultMode.Unknown)
        {
            return new(FaultMode.Unknown);
        }

        if (_mode == FaultMode.Shift)
        {
            return estimate;
        }

        var (frequencyRadS, damping) = _fit.Response;
        return new(_mode) { NaturalFrequencyRadS = frequencyRadS, DampingRatio = damping };
    }
}
