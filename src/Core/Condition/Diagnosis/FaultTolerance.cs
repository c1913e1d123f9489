using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Diagnosis;

/// <summary>How far a turbine acts on its diagnosis.</summary>
internal enum Accommodation
{
    /// <summary>Not at all: the controller goes on by its first sensors.</summary>
    None,

    /// <summary>It leaves faulty sensors out, and never stops.</summary>
    Sensors,

    /// <summary>It also stops on a severe fault.</summary>
    Full,
}

/// <summary>Diagnoses a running turbine, and keeps the controller from the signals that are wrong.</summary>
/// <param name="design">The nominal one, which the plant may differ from.</param>
internal sealed class FaultTolerance(TurbineDesign design, Accommodation accommodation) : ISignalGuard
{
    private const int SamplesAVerdict = 10;

    private static readonly PartSet Cyclic =
        PartSet.Of(Part.Azimuth, Part.RootMoment1, Part.RootMoment2, Part.RootMoment3);

    /// <summary>
    /// L of Sánchez Sardi 2017, eq. 4.37: a revolution, in which every bit of the encoder has had its turn.
    /// </summary>
    private readonly int _revolutionSamples = (int)(Math.Tau / design.RatedRotorSpeedRadS / design.StepSeconds);

    private long _samples;
    private long _cyclicDoubtedUntil;

    public Diagnoser Diagnoser { get; } = new(design);

    public PartSet Isolated => Diagnoser.Isolator.Isolated;

    public PartSet Distrusted => accommodation == Accommodation.None ? default : Isolated;

    public bool TrustsRotor => accommodation == Accommodation.None || _samples > _cyclicDoubtedUntil;

    public bool MustStop { get; private set; }

    public void Observe(in Measurement signals)
    {
        Diagnoser.Observe(signals);
        var isolator = Diagnoser.Isolator;
        if (isolator.Suspects.Overlaps(Cyclic))
        {
            _cyclicDoubtedUntil = _samples + _revolutionSamples;
        }

        _samples++;
        if (_samples % SamplesAVerdict == 0 && accommodation == Accommodation.Full && !isolator.Isolated.IsEmpty)
        {
            MustStop = MustStop || isolator.Isolated.Parts().Any(part =>
                FaultEstimate.RemedyFor(part, Diagnoser.Estimate(part).Mode) == Remedy.Stop);
        }
    }

    public double Best(in Measurement signals, Part sensor) =>
        Distrusted.Contains(sensor) ? Diagnoser.Expected(sensor) : signals[sensor];
}
