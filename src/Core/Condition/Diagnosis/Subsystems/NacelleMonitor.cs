using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>The accelerometer and the yaw drive, at any load.</summary>
internal sealed class NacelleMonitor : SubsystemMonitor
{
    private const int StillSamples = 3;

    /// <summary>Where along a blade its changing load acts.</summary>
    private const double ArmShare = 0.52;

    private readonly NominalTurbine _nominal;
    private readonly IntervalRelation _swings;
    private readonly IntervalRelation _stays;
    private readonly Relation _yaws = new("the yaw drive moves when told to", Part.YawDrive);
    private (double Last, double Before)? _unforced;
    private double _lastAcceleration;
    private int _stillSamples;

    public NacelleMonitor(NominalTurbine nominal)
    {
        var suite = nominal.Suite;
        var design = nominal.Design;
        var step = design.StepSeconds;
        var shaking = suite.Noise(Part.Accelerometer);
        var quick = ObserverPoles.Over(0.1 / design.Tower.FrequencyRadS, step, order: 3);
        var slow = ObserverPoles.Over(4 / design.Tower.FrequencyRadS, step, order: 2);
        _nominal = nominal;
        _swings = new(
            "the tower moves as the blades push it",
            quick,
            quick.Likely(shaking, 1, -2, 1),
            [Part.Accelerometer, Part.RootMoment1, Part.RootMoment2, Part.RootMoment3]);
        _stays = new("the tower stays where it is", slow, slow.Likely(shaking, 1), Part.Accelerometer);
    }

    public override IEnumerable<Relation> Relations => [_swings, _stays, _yaws];

    public override void Observe(in Measurement signals, ref Measurement expected)
    {
        ObserveTower(signals);
        _stays.Observe(_nominal.IsProducing ? signals[Part.Accelerometer] : 0, _nominal.Roughness);

        // A reading of standstill that still has its noise is the drive's fault; one without is the sensor's.
        var toldRadS = signals[Part.YawDrive];
        var rateRadS = signals[Part.YawRate];
        var isStill = toldRadS != 0 && Math.Abs(rateRadS) < Math.Abs(toldRadS) / 3 && rateRadS != 0;
        _stillSamples = isStill ? Math.Min(StillSamples, _stillSamples + 1) : 0;
        _yaws.IsViolated = _stillSamples == StillSamples;
        expected[Part.YawRate] = toldRadS;
        expected[Part.YawDrive] = toldRadS;
    }

    public override FaultEstimate Refine(Part part, FaultEstimate estimate) => part switch
    {
        Part.YawDrive => new(FaultMode.Stuck),
        Part.Accelerometer => estimate with { Gain = null },
        _ => estimate,
    };

    /// <summary>m a″ + k a = F″, with the force on the tower's top read from the root moments.</summary>
    private void ObserveTower(in Measurement signals)
    {
        var design = _nominal.Design;
        var forceN = (signals[Part.RootMoment1] + signals[Part.RootMoment2] + signals[Part.RootMoment3])
            / (ArmShare * design.Blade.LengthM);
        var unforced = signals[Part.Accelerometer] - forceN / design.Tower.ModalMassKg;
        var (last, before) = _unforced ?? (unforced, unforced);
        var swing = Math.Pow(design.Tower.FrequencyRadS * design.StepSeconds, 2) * _lastAcceleration;

        // The first differences have no true past, and the observer needs a moment to forget them.
        _swings.Observe(unforced - 2 * last + before + swing, _nominal.Roughness, applies: _nominal.IsProducing);
        _unforced = (unforced, last);
        _lastAcceleration = signals[Part.Accelerometer];
    }
}
