using FarmTwin.Core.Monitoring.Anemometers;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>
/// The farm's part of power-curve monitoring for one turbine: a CUSUM on each day's yield raises the alarm, and a
/// second one clears it. An alarm that clears comes back once more, with its time of clearing.
/// </summary>
internal sealed record PowerWatch
{
    /// <summary>Odds of about 150 to 1, for a loss or for a recovery.</summary>
    public const double EnoughEvidence = 5;

    private const double EvidenceDespiteTheWind = 4 * EnoughEvidence;

    /// <summary>One freak day is never enough: it takes three to raise the alarm, and three to clear it.</summary>
    private const double MostEvidenceADay = EnoughEvidence / 2;

    /// <summary>How far the seasons move a curve. Without benchmark turbines, only a loss beyond this counts.</summary>
    private const double SeasonalShare = 0.07;

    /// <summary>Under the published method, the alarm clears after a week of judged days without a crossing.</summary>
    private const int QuietDaysToClear = 7;

    /// <summary>The reported yield forgets a day in about a week.</summary>
    private const double Forgetting = 1 - 1.0 / 7;

    private const string SuddenWords = "power stayed below the turbine's own curve, record after record; these "
        + "records cannot tell that yet from an anemometer that reads high";

    public static PowerWatch Initial { get; } = new();

    public YieldBias Bias { get; init; } = new();

    /// <summary>Null once the turbine has a curve, and is judged by it.</summary>
    public Settling? Settling { get; init; } = new Settling();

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

    /// <summary>The loss that its wind reading would explain, over the same days as <see cref="SinceOnset"/>.</summary>
    public WeightedMean LossByWind { get; init; }

    public bool IsSuspicious() => Alarm is null && Cusum.Evidence > EnoughEvidence / 2;

    /// <summary>The share of its power that it is known or suspected to lose; 0 otherwise.</summary>
    public double SuspectedLoss() =>
        Alarm is not null || Cusum.Evidence >= MostEvidenceADay ? Math.Clamp(-SinceOnset.Mean, 0, 0.9) : 0;

    /// <summary>Whether its wind reading is known to explain little of its loss.</summary>
    public bool IsWindCleared() =>
        (-SinceOnset.Mean - LossByWind.Mean) * Math.Sqrt(LossByWind.Precision) > 2 && !MayReadHigh();

    /// <summary>With nothing kept but its bias, which holds for as long as its old curve does.</summary>
    public PowerWatch Restarted() => new() { Bias = Bias };

    /// <summary>Takes a day on which it is learning its curve.</summary>
    /// <param name="byOldCurve">Null without one.</param>
    public PowerWatch WhileLearning(DayYield? byOldCurve, List<FairYield> benchmarks)
    {
        var settling = Settling ?? default;
        if (benchmarks is not [])
        {
            var ratio = benchmarks.Select(one => one.Ratio).Median();
            settling = settling.WithBenchmarks(ratio, benchmarks.Average(one => one.Scatter));
        }

        if (byOldCurve is null)
        {
            return this with { Settling = settling };
        }

        var day = YieldComparison.Of(Bias.Fair(byOldCurve, windError: 0), benchmarks);
        settling = settling.WithOwn(day.ExcessOverMedian, Bias.Scatter(day), byOldCurve.Slope());
        var isUnchanged = settling.RealShift() == 0 && benchmarks is not [];
        return this with { Settling = settling, Bias = isUnchanged ? Bias.Learn(byOldCurve, day) : Bias };
    }

    /// <summary>As it stands for a day on which the turbine has its curve.</summary>
    /// <param name="keepsItsCurve">Whether that is the one from before its restart.</param>
    public PowerWatch Settled(bool keepsItsCurve) =>
        Settling is { } settling ? this with { Bias = settling.Ended(Bias, keepsItsCurve), Settling = null } : this;

    /// <summary>
    /// The turbine's yield as a benchmark for others: without its bias, and with its loss put back while it is in
    /// alarm. So the yardstick stays the same whichever turbines make it.
    /// </summary>
    public FairYield AsIfSound(DayYield yield, double windError)
    {
        var fair = Bias.Fair(yield, windError - (Settling?.RealShift() ?? 0));
        return Alarm is null ? fair : fair with { Ratio = fair.Ratio / (1 + Math.Clamp(SinceOnset.Mean, -0.99, 0)) };
    }

    /// <summary>Drops the evidence that an anemometer's error has made, and ends an alarm that began with it.</summary>
    public PowerWatch ExplainedBy(Alarm anemometer)
    {
        var beganWithIt = Alarm?.RaisedAt >= anemometer.OnsetAt && anemometer.WindErrorPercent > 0;
        var next = this with { Cusum = default, Recent = default };
        return beganWithIt ? next.Cleared(anemometer.RaisedAt) : next;
    }

    /// <summary>Judges a finished day.</summary>
    /// <param name="anemometer">The turbine's, with this day judged.</param>
    public PowerWatch Observe(
        DateOnly day, DayYield own, List<FairYield> benchmarks, AnemometerWatch anemometer, PowerCurveSettings settings)
    {
        var yield = YieldComparison.Of(Bias.Fair(own, anemometer.KnownError()), benchmarks);
        var alone = yield.Benchmarks == 0;
        var scatter = Bias.Scatter(yield);
        var slope = own.Slope();
        var isQuiet = Alarm is null && Cusum.Evidence == 0;
        var sinceOnset = isQuiet ? default : SinceOnset;
        var byWind = isQuiet ? default : LossByWind;
        var next = this with
        {
            Recent = Recent.Faded(Forgetting).With(yield.ExcessOverMedian, scatter),
            SinceOnset = sinceOnset.With(yield.ExcessOverMedian, scatter),
            LossByWind = anemometer is { Alarm: null, Latest: { } wind } && anemometer.JudgedOn == day && slope > 0
                ? byWind.With(slope * wind.Excess, slope * wind.Scatter)
                : byWind,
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
        var excess = Alarm is null ? yield.Excess : yield.ExcessOverMedian;
        var forLoss = Cusum.LogLikelihoodRatio(excess + Allowance(own, yield, scatter), -loss, scatter);
        var evidence = Math.Clamp(Alarm is null ? forLoss : -forLoss, -MostEvidenceADay, MostEvidenceADay);
        var cusum = Cusum.Observe(evidence, day.Start());
        next = next with { Cusum = cusum, Reached = cusum.Evidence };
        if (Alarm is not null)
        {
            if (next.Cusum.Evidence > EnoughEvidence)
            {
                return next.Cleared(end);
            }

            return next.Cusum.Evidence > 0 ? next : next with { Alarm = Alarm with { Evidence = next.Words(day) } };
        }

        // While the wind reading explains most of the loss, the anemometer's own test gets a few days more.
        if (next.Cusum.Evidence > (next.MayReadHigh() ? EvidenceDespiteTheWind : EnoughEvidence))
        {
            return next.Raised(end, next.Cusum.Onset ?? day.Start(), next.Words(day));
        }

        var isInDoubt = next.Cusum.Evidence > EnoughEvidence / 4 || anemometer.IsInDoubt();
        return alone || isInDoubt ? next : next with { Bias = Bias.Learn(own, yield) };
    }

    /// <summary>Takes a crossing of the turbine's record-by-record test.</summary>
    public PowerWatch Observe(Crossing crossing) => Alarm is null
        ? Raised(crossing.At, crossing.OnsetAt, SuddenWords)
        : this with { Cusum = default, QuietDays = 0 };

    /// <summary>The loss that is put down to the season, or without directions to a wake that lasts for days.</summary>
    private static double Allowance(DayYield own, YieldComparison yield, double scatter)
    {
        if (yield.Benchmarks == 0)
        {
            return SeasonalShare;
        }

        return own.Sectors is [{ Sector: BySector.NoDirection }] ? scatter : 0;
    }

    private bool MayReadHigh() => LossByWind.Precision > 0 && LossByWind.Mean > -SinceOnset.Mean / 2;

    private string Words(DateOnly day)
    {
        var yardstick = Benchmarks == 0 ? "the turbine's own curve" : "that of its benchmark turbines";

        return $"daily energy stayed below {yardstick}, by {-100 * SinceOnset.Mean:F0} % up to {day.Iso()}; "
            + (IsWindCleared()
                ? "its wind reading has not moved so far against theirs"
                : "these records cannot tell that from an anemometer that reads high");
    }

    private PowerWatch Raised(DateTime at, DateTime onset, string evidence) => this with
    {
        Cusum = default,
        QuietDays = 0,
        SinceOnset = Cusum.Evidence > 0 ? SinceOnset : default,
        LossByWind = Cusum.Evidence > 0 ? LossByWind : default,
        Alarm = new Alarm { Kind = AlarmKind.PowerCurve, RaisedAt = at, OnsetAt = onset, Evidence = evidence },
    };

    private PowerWatch Cleared(DateTime at) => this with { Cusum = default, Alarm = Alarm! with { ClearedAt = at } };
}
