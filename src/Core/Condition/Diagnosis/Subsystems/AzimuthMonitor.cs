using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>
/// The encoder against the generator's speed, both as measured and as its power tells it. With single sensors, this is
/// what tells a faulty speed sensor from a faulty power sensor.
/// </summary>
internal sealed class AzimuthMonitor : SubsystemMonitor
{
    /// <summary>In deviations of the encoder's noise.</summary>
    private const double LeastJump = 10;

    /// <summary>A jump that follows no other within this has moved the encoder's zero.</summary>
    private const double LoneSeconds = 5;

    private readonly NominalTurbine _nominal;
    private readonly IntervalRelation _bySpeed;
    private readonly IntervalRelation _byPower;
    private readonly Relation _zero = new("the encoder keeps its zero", Part.Azimuth);
    private double? _lastRad;
    private WeightedMean _jumpRad;
    private double _offsetRad;
    private double _calmSeconds = LoneSeconds;

    public AzimuthMonitor(NominalTurbine nominal)
    {
        var suite = nominal.Suite;
        var design = nominal.Design;
        var poles = ObserverPoles.Over(2.5, design.StepSeconds);
        var noiseRad = double.Hypot(
            poles.Likely(suite.Noise(Part.Azimuth), 1, -1),
            poles.Likely(suite.Noise(Part.GeneratorSpeed) / design.DriveTrain.GearRatio, design.StepSeconds));
        _nominal = nominal;
        _bySpeed = new("azimuth by generator-speed", poles, noiseRad, Part.Azimuth, Part.GeneratorSpeed);
        _byPower = new("azimuth by power", poles, noiseRad, Part.Azimuth, Part.Power, Part.Converter);
    }

    public override IEnumerable<Relation> Relations => [_bySpeed, _byPower, _zero];

    public override void Observe(in Measurement signals, ref Measurement expected)
    {
        if (_lastRad is { } lastRad)
        {
            var drive = _nominal.Design.DriveTrain;
            var step = _nominal.Design.StepSeconds;
            var turnedRad = Math.IEEERemainder(signals[Part.Azimuth] - lastRad, Math.Tau);
            var bySpeedRad = turnedRad - signals[Part.GeneratorSpeed] / drive.GearRatio * step;
            var byPowerRad = _nominal.IsLoaded
                ? turnedRad - signals[Part.Power] / (drive.GeneratorEfficiency * _nominal.TorqueNm * drive.GearRatio)
                    * step
                : (double?)null;

            // The uncertain term is the shaft's twist, which is at its worst in a trip.
            var twistRad = _nominal.RatedTorqueNm * drive.GearRatio / drive.ShaftStiffnessNmPerRad * step;
            _bySpeed.Observe(bySpeedRad, twistRad);
            _byPower.Observe(byPowerRad ?? 0, twistRad, applies: byPowerRad is not null);
            ObserveJumps(Math.MinMagnitude(bySpeedRad, byPowerRad ?? bySpeedRad), isFrozen: turnedRad == 0);
        }

        _lastRad = signals[Part.Azimuth];
    }

    public override FaultEstimate Refine(Part part, FaultEstimate estimate)
    {
        if (part != Part.Azimuth)
        {
            return estimate;
        }

        if (estimate.Mode == FaultMode.Stuck)
        {
            return new(FaultMode.Stuck);
        }

        if (_zero.IsViolated && _calmSeconds > LoneSeconds)
        {
            return new(FaultMode.Shift) { Offset = _offsetRad };
        }

        return _jumpRad.Precision > 0 ? new(FaultMode.Jumps) { Offset = _jumpRad.Mean } : new(FaultMode.Unknown);
    }

    private void ObserveJumps(double slipRad, bool isFrozen)
    {
        var leastRad = LeastJump * _nominal.Suite.Noise(Part.Azimuth);
        var hasJumped = Math.Abs(slipRad) > leastRad;
        if (hasJumped)
        {
            _jumpRad = _jumpRad.Faded(0.99).With(Math.Abs(slipRad), 1);
            _offsetRad = _calmSeconds < LoneSeconds ? 0 : Math.IEEERemainder(_offsetRad + slipRad, Math.Tau);
            _zero.IsViolated = Math.Abs(_offsetRad) > leastRad;
        }

        _calmSeconds = hasJumped || isFrozen ? 0 : _calmSeconds + _nominal.Design.StepSeconds;
    }
}
