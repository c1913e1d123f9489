using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Experiments.Fdi;

/// <summary>The referee of one fault in one run. Unlike the diagnoser, it knows the schedule and the truth.</summary>
internal sealed class FaultTrial(SuiteFault fault, TurbineDesign design)
{
    /// <summary>The benchmark's least mean time between false detections.</summary>
    private const double FalseEverySamples = 100_000;

    /// <summary>Slow observers may still remember a fault this long after its end.</summary>
    private const double AftermathSeconds = 60;

    private const int SamplesAVerdict = 10;

    private readonly Fault _first = fault.Faults[0];
    private readonly int? _blade = fault.Faults[0].Part switch
    {
        >= Part.Pitch1 and <= Part.Pitch3B and var sensor => (sensor - Part.Pitch1) % TurbineDesign.BladeCount,
        >= Part.PitchActuator1 and <= Part.PitchActuator3 and var actuator => actuator - Part.PitchActuator1,
        _ => null,
    };

    private Motion<OneLane> _soundPitch;
    private double _signalToNoise;
    private int _samples;
    private bool _wasFound;
    private bool _wasMistaken;

    /// <summary>The faulty samples up to and including the first that raised a relation on the fault's parts.</summary>
    public int? Delay { get; private set; }

    /// <summary>The same by the 17 relations of Sánchez Sardi (2017) alone.</summary>
    public int? PublishedSchemeDelay { get; private set; }

    /// <summary>
    /// For a pitch fault, the delay before which no detector has even odds at the benchmark's rate of false detections,
    /// though it knew the fault and its onset: by Neyman and Pearson, on what the fault has done to the readings.
    /// </summary>
    public int? Bound { get; private set; }

    /// <summary>Whether its parts were isolated while it lasted, and no sound part ever was.</summary>
    public bool IsIsolated => _wasFound && !_wasMistaken;

    public HashSet<Relation> Activated { get; } = [];

    public FaultEstimate? Estimate { get; private set; }

    public PartSet Parts => fault.Parts;

    public bool MayShow(double seconds) =>
        seconds + 1e-7 >= _first.FromSeconds
        && (_first.ToSeconds is null || seconds <= _first.ToSeconds + AftermathSeconds);

    /// <param name="excused">The parts of every fault that may show now.</param>
    public void Observe(in TurbineSample sample, Instruments instruments, Diagnoser diagnoser, PartSet excused)
    {
        if (sample.Seconds + 1e-7 < _first.FromSeconds || sample.Seconds >= _first.ToSeconds)
        {
            return;
        }

        _samples++;
        foreach (var relation in diagnoser.Isolator.Raised)
        {
            if (relation.Row.Overlaps(Parts))
            {
                Delay ??= _samples;
                PublishedSchemeDelay ??= diagnoser.Published.Contains(relation) ? _samples : null;
                Activated.Add(relation);
            }
        }

        var isolated = diagnoser.Isolator.Isolated;
        _wasMistaken |= !(isolated - excused).IsEmpty;
        if (_samples % SamplesAVerdict == 0 && (Parts - isolated).IsEmpty)
        {
            var estimate = diagnoser.Estimate(_first.Part);
            if (_first.Share(sample.Seconds) == 1 && estimate.Mode != FaultMode.Unknown)
            {
                Estimate = estimate;
            }

            _wasFound |= fault.Mode is null || estimate.Mode == fault.Mode;
            _wasMistaken |= fault.Mode is not null && estimate.Mode >= FaultMode.PressureDrop
                && estimate.Mode != fault.Mode;
        }

        if (Bound is null && _blade is { } blade && _first.Shape != FaultShape.Stuck)
        {
            UpdateBound(sample, instruments, blade);
        }
    }

    private void UpdateBound(in TurbineSample sample, Instruments instruments, int blade)
    {
        var actuator = design.PitchActuator;
        var pitch = sample.State.Pitches[blade];
        _soundPitch = _samples == 1
            ? pitch
            : actuator.Step(
                _soundPitch, sample.Signals[Part.PitchActuator1 + blade], actuator.Response, design.StepSeconds);
        foreach (var sensor in (ReadOnlySpan<Part>)[Part.Pitch1 + blade, Part.Pitch1B + blade])
        {
            if (instruments.Suite.Sensors.Contains(sensor))
            {
                var offRad = pitch.Position + instruments.Error(sensor) - _soundPitch.Position;
                _signalToNoise += Math.Pow(offRad / instruments.Suite.Noise(sensor), 2);
            }
        }

        var neededDeviations = -Normal.InvCDF(0, 1, Math.Min(0.5, _samples / FalseEverySamples));
        Bound = Math.Sqrt(_signalToNoise) >= neededDeviations ? _samples : null;
    }
}
