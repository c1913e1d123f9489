using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>
/// Changed dynamics hardly show above the pitch noise, so they are sought by the Shiryaev–Roberts test, which is the
/// quickest for a rate of false detections. It sums, over every onset, how much likelier the readings are under what a
/// slower actuator would have done with these very commands.
/// </summary>
internal sealed class SlowPitchTest
{
    /// <summary>
    /// Onsets are forgotten over this many samples. Otherwise a pitch that never moves would pile up enough odds.
    /// </summary>
    private const double MemorySamples = 5000;

    /// <summary>Air builds up, so each of its first stages passes its odds on to the next in about this time.</summary>
    private const double StageSeconds = 2;
    private const int PassingStages = 2;

    /// <summary>The evidence of soundness that ends a mere doubt, and the more that ends a known fault.</summary>
    private const double DoubtRecovery = 6;
    private const double FaultRecovery = 15;

    /// <summary>Four stages of air and a loss of pressure, as factors on the frequency and the damping.</summary>
    private static readonly (double Frequency, double Damping)[] Changes =
        [(0.94, 1.04), (0.88, 1.08), (0.8, 1.14), (0.38, 1.4), (0.53, 0.77)];

    private readonly double[] _odds = new double[Changes.Length];
    private readonly double[] _weights;
    private readonly double _enoughOdds;
    private readonly double _passedShare;
    private readonly double _noiseRad;
    private readonly ActuatorBank _bank;
    private int _likeliest;
    private double _recovery;

    public SlowPitchTest(NominalTurbine nominal, double noiseRad, Relation relation)
    {
        var sound = nominal.Design.PitchActuator.Response;
        Relation = relation;
        _noiseRad = noiseRad;
        _passedShare = nominal.Design.StepSeconds / StageSeconds;
        _bank = new(nominal.Design, Changes.Select(change =>
            new PitchResponse(sound.NaturalFrequencyRadS * change.Frequency, sound.DampingRatio * change.Damping)));

        // Most weight goes to the faintest change that can be found. The 4.8 MW controller shakes the pitch with its
        // sensor's noise, which shows a loss of pressure at once; a calm pitch hides it.
        _weights = nominal.Suite.IsDoubled ? [0.8, 0.02, 0.02, 0.04, 0.12] : [0.02, 0.02, 0.06, 0.3, 0.6];

        // A blade's mean time to a false detection is at least this many samples. On seeds apart from those of the
        // published results, these gave one in 130,000 to 150,000 samples over the three blades.
        _enoughOdds = nominal.Suite.IsDoubled ? 160_000 : 260_000;
    }

    public Relation Relation { get; }

    /// <summary>Where the likeliest slower actuator stands.</summary>
    public Motion<OneLane> Pitch => _bank.Pitches[_likeliest];

    public void Start(Motion<OneLane> pitch)
    {
        _bank.Start(pitch);
        Array.Clear(_odds);
        Relation.IsViolated = false;
    }

    public void Observe(double commandRad, double nominalRad, double readingRad, bool isKnownFaulty)
    {
        var odds = 0.0;
        var passed = 0.0;
        for (var index = 0; index < Changes.Length; index++)
        {
            var ratio = _bank.Step(index, commandRad, nominalRad, readingRad, _noiseRad);
            if (Relation.IsViolated)
            {
                _bank.Evidence[index] += ratio;
                if (index == _likeliest)
                {
                    _recovery = Math.Max(0, _recovery - ratio);
                }

                continue;
            }

            var before = _weights[index] + passed + _odds[index] * (1 - 1 / MemorySamples);
            passed = index < PassingStages ? _passedShare * before : 0;
            _odds[index] = (before - passed) * Math.Exp(Math.Min(ratio, 50));
            odds += _odds[index];
        }

        if (odds > _enoughOdds)
        {
            Array.ConvertAll(_odds, one => Math.Log(one + 1e-9)).CopyTo(_bank.Evidence, 0);
            Array.Clear(_odds);
            Relation.IsViolated = true;
            _recovery = 0;
        }

        if (Relation.IsViolated)
        {
            _likeliest = _bank.Best();
        }

        Relation.IsViolated &= _recovery < (isKnownFaulty ? FaultRecovery : DoubtRecovery);
    }
}
