using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>
/// The farm's part of power-curve monitoring for one turbine: a CUSUM on each day's yield raises the alarm, and a
/// second one clears it. An alarm that clears comes back once more, with its time of clearing.
/// </summary>
internal sealed record PowerWatch
{
    /// <summary>Odds of about 150 to 1, for a loss or for a recovery.</summary>
    public const double EnoughEvidence = 5;

    /// <summary>One freak day is never enough: it takes three to raise the alarm, and three to clear it.</summary>
    private const double MostEvidenceADay = EnoughEvidence / 2;

    /// <summary>How far the seasons move a curve. Without benchmark turbines, only a loss beyond this counts.</summary>
    private const double SeasonalShare = 0.07;

    /// <summary>Under the published method, the alarm clears after a week of judged days without a crossing.</summary>
    private const int QuietDaysToClear = 7;

    /// <summary>The reported yield forgets a day in about a week.</summary>
    private const double Forgetting = 1 - 1.0 / 7;

    public static PowerWatch Initial { get; } = new();

    public YieldNoise Noise { get; init; } = YieldNoise.Initial;

    /// <summary>The evidence for a loss, or while the alarm is open, for a recovery.</summary>
    public Cusum Cusum { get; init; }

    /// <summary>That evidence after the last judged day, before an alarm took it back to 0.</summary>
    public double Reached { get; init; }

    public Alarm? Alarm { get; init; }

    /// <summary>The latest days' yield against the yardstick.</summary>
    public WeightedMean Recent { get; init; }

    /// <summary>The same since the evidence began to build: while the alarm is open, the size of the loss.</summary>
    public WeightedMean SinceOnset { get; init; }

    public DateOnly? JudgedOn { get; init; }

    public int Benchmarks { get; init; }

    public int QuietDays { get; init; }

    public bool IsSuspicious() => Alarm is null && Cusum.Evidence > EnoughEvidence / 2;

    /// <summary>
    /// The turbine's yield as a benchmark for others, with its own loss put back while it is in alarm. Leaving it out
    /// instead would change the yardstick whose biases the others have learned.
    /// </summary>
    public DayYield AsIfSound(DayYield yield) =>
        Alarm is null ? yield : yield with { Ratio = yield.Ratio / (1 + Math.Clamp(SinceOnset.Mean, -0.99, 0)) };

    /// <summary>Judges a finished day.</summary>
    public PowerWatch Observe(DateOnly day, YieldComparison yield, PowerCurveSettings settings)
    {
        var alone = yield.Benchmarks == 0;
        var excess = alone ? yield.Excess : yield.Excess - Noise.Offset(yield);
        var scatter = alone ? yield.Scatter : Noise.Scatter(yield);
        var sinceOnset = Alarm is null && Cusum.Evidence == 0 ? default : SinceOnset;
        var next = this with
        {
            Recent = Recent.Faded(Forgetting).With(excess, scatter),
            SinceOnset = sinceOnset.With(excess, scatter),
            JudgedOn = day,
            Benchmarks = yield.Benchmarks,
        };

        var end = day.AddDays(1).Start();
        if (settings.Method == PowerCurveMethod.Published)
        {
            return Alarm is not null && QuietDays >= QuietDaysToClear
                ? next.Cleared(end)
                : next with { QuietDays = QuietDays + 1 };
        }

        // An open alarm is held against half the loss, so that one near the limit of detection does not flap.
        var loss = Alarm is null ? settings.LossShare : settings.LossShare / 2;
        var forLoss = Cusum.LogLikelihoodRatio(alone ? excess + SeasonalShare : excess, -loss, scatter);
        var evidence = Math.Clamp(Alarm is null ? forLoss : -forLoss, -MostEvidenceADay, MostEvidenceADay);
        var cusum = Cusum.Observe(evidence, day.Start());
        next = next with { Cusum = cusum, Reached = cusum.Evidence };
        if (Alarm is not null)
        {
            return next.Cusum.Evidence > EnoughEvidence ? next.Cleared(end) : next;
        }

        if (next.Cusum.Evidence > EnoughEvidence)
        {
            var yardstick = alone ? "the turbine's own curve" : "that of its benchmark turbines";
            return next.Raised(end, next.Cusum.Onset ?? day.Start(), $"daily energy stayed below {yardstick}, "
                + $"by {-100 * excess:F0} % on {day.Iso()}");
        }

        return alone || next.IsSuspicious() ? next : next with { Noise = Noise.Learn(yield) };
    }

    /// <summary>Takes a crossing of the turbine's record-by-record test.</summary>
    public PowerWatch Observe(Crossing crossing) => Alarm is null
        ? Raised(crossing.At, crossing.OnsetAt, "power stayed below the turbine's own curve, record after record")
        : this with { Cusum = default, QuietDays = 0 };

    private PowerWatch Raised(DateTime at, DateTime onset, string evidence) => this with
    {
        Cusum = default,
        QuietDays = 0,
        SinceOnset = Cusum.Evidence > 0 ? SinceOnset : default,
        Alarm = new Alarm { Kind = AlarmKind.PowerCurve, RaisedAt = at, OnsetAt = onset, Evidence = evidence },
    };

    private PowerWatch Cleared(DateTime at) => this with { Cusum = default, Alarm = Alarm! with { ClearedAt = at } };
}
