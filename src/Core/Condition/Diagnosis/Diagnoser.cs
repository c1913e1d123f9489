using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Diagnosis.Subsystems;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Diagnosis;

/// <summary>
/// Detects, isolates and sizes faults, sample by sample. It sees readings and commands only, and knows the turbine by
/// its nominal design. It has no clock.
/// </summary>
internal sealed class Diagnoser
{
    /// <summary>
    /// The time that the nominal actuators get to forget their guessed first state. The observers then get as long.
    /// </summary>
    private const double WarmUpSeconds = 1;

    private readonly NominalTurbine _nominal;
    private readonly FrozenReading[] _frozen;
    private readonly SubsystemMonitor[] _monitors;
    private readonly Deviation[] _deviations = new Deviation[Measurement.Count + 1];
    private Part[] _isolated = [];
    private Measurement _expected;
    private double _warmSeconds;

    public Diagnoser(TurbineDesign design)
        : this(design, design.TwoZone is null ? Calibrator.Of(design) : null)
    {
    }

    /// <param name="calibration">
    /// Null for the 4.8 MW benchmark, all of whose relations go by their sensors' noise.
    /// </param>
    public Diagnoser(TurbineDesign design, Calibration? calibration)
    {
        _nominal = new(design);
        _frozen = [.. _nominal.Suite.Sensors.Parts().Select(sensor => new FrozenReading(sensor))];
        var generator = new GeneratorMonitor(_nominal);
        SubsystemMonitor[] own = calibration is null
            ? [new ShaftMonitor(_nominal, generator)]
            : [
                new ThesisMonitor(_nominal, calibration.Fitted),
                new BladeMonitor(_nominal),
                new NacelleMonitor(_nominal),
                new AzimuthMonitor(_nominal),
            ];
        _monitors =
            [generator, .. Enumerable.Range(0, 3).Select(blade => new PitchMonitor(_nominal, blade, _frozen)), .. own];
        Relations = [.. _monitors.SelectMany(monitor => monitor.Relations), .. _frozen];
        Published = [.. own.OfType<ThesisMonitor>().SelectMany(monitor => monitor.Relations)];
        Isolator = new([.. Relations], design.StepSeconds);
        foreach (var relation in Relations.OfType<IntervalRelation>())
        {
            relation.Alpha = calibration?.Alpha(relation.Name);
        }
    }

    public ImmutableArray<Relation> Relations { get; }

    /// <summary>The relations among them that Sánchez Sardi (2017) published.</summary>
    public ImmutableArray<Relation> Published { get; }

    public Isolator Isolator { get; }

    public bool IsProducing => _nominal.IsProducing;

    /// <summary>What a sensor should read, by the other signals.</summary>
    public double Expected(Part sensor) => _expected[sensor];

    /// <summary>Returns whether the violated relations have changed.</summary>
    public bool Observe(in Measurement signals)
    {
        _nominal.Observe(signals);
        foreach (var frozen in _frozen)
        {
            frozen.Observe(signals);
        }

        _warmSeconds += _nominal.Design.StepSeconds;
        if (_warmSeconds < WarmUpSeconds)
        {
            return false;
        }

        foreach (var monitor in _monitors)
        {
            monitor.Observe(signals, ref _expected);
        }

        var hasChanged = _warmSeconds > 2 * WarmUpSeconds && Isolator.Update();
        if (hasChanged)
        {
            var newlyIsolated = Isolator.Isolated - PartSet.Of(_isolated);
            foreach (var part in newlyIsolated.Parts())
            {
                _deviations[(int)part] = default;
            }

            _isolated = [.. Isolator.Isolated.Parts()];
        }

        MeasureDeviations(signals);
        return hasChanged;
    }

    /// <summary>For a part that is isolated, in SI units.</summary>
    public FaultEstimate Estimate(Part part) =>
        _monitors.Aggregate(_deviations[(int)part].Estimate(), (estimate, monitor) => monitor.Refine(part, estimate));

    /// <summary>The sensor that shows what an actuator does.</summary>
    private static Part Witness(Part part) => part switch
    {
        >= Part.PitchActuator1 and <= Part.PitchActuator3 => Part.Pitch1 + (part - Part.PitchActuator1),
        Part.Converter => Part.GeneratorTorque,
        Part.YawDrive => Part.YawRate,
        _ => part,
    };

    private void MeasureDeviations(in Measurement signals)
    {
        foreach (var part in _isolated)
        {
            var isFrozen = false;
            var isViolated = false;
            foreach (var relation in Relations)
            {
                var implicatesPart = relation.IsViolated && relation.Row.Contains(part);
                isFrozen = isFrozen || (implicatesPart && relation is FrozenReading);
                isViolated = isViolated || implicatesPart;
            }

            if (isViolated && part != Part.DriveTrain)
            {
                var hasEstimate = part is not (Part.Anemometer or Part.YawError);
                _deviations[(int)part].Add(signals[Witness(part)], hasEstimate ? _expected[part] : null, isFrozen);
            }
        }
    }
}
