using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>The record-by-record CUSUM passing its threshold (Shaheen 2017, eqs. 45 and 46).</summary>
internal sealed record Crossing(DateTime At, DateTime OnsetAt);

/// <summary>
/// A turbine's own part of power-curve monitoring: it learns a curve, then holds each record against it.
/// </summary>
/// <param name="LearningSince">The first record, or the latest replacement that changed the curve.</param>
internal sealed record PowerMonitor(DateTime? LearningSince, PowerBaseline? Baseline, Cusum Cusum)
{
    /// <summary>After a calm or broken start, the training window grows to this many times its length.</summary>
    private const int LongestWindows = 2;

    /// <summary>The curve is widened from the records of this many days.</summary>
    public const int WideningDays = 30;

    /// <summary>It is tried whenever as many records have come in stronger winds as two bins need.</summary>
    private const int RecordsToWiden = 2 * BinnedCurve.LeastRecords;

    /// <summary>And only while the turbine gives this much of its curve, so that no fault is learned.</summary>
    private const double SoundYield = 0.93;

    public static PowerMonitor Initial { get; } = new(null, null, default);

    /// <summary>While it learns after a restart, the baseline from before that.</summary>
    public PowerBaseline? Earlier { get; init; }

    /// <summary>Whether its baseline is the one from before its restart, since the turbine had not changed.</summary>
    public bool KeepsItsCurve { get; init; }

    /// <summary>The records beyond the curve's strongest wind, since it was last widened.</summary>
    public int RecordsBeyond { get; init; }

    /// <summary>Its yield of about the last week.</summary>
    public WeightedMean RecentYield { get; init; }

    public static int LookBackDays(PowerCurveSettings settings) => LongestWindows * settings.TrainingDays;

    /// <summary>As a day begins: with a baseline once the days before are enough for one, and wider later.</summary>
    public PowerMonitor Learn(DateOnly day, RecordHistory history, PowerCurveSettings settings)
    {
        var since = LearningSince ?? day.Start();
        if (Baseline is not null && RecordsBeyond >= RecordsToWiden && RecentYield.Mean >= SoundYield)
        {
            var from = day.AddDays(-WideningDays).Start();
            var lately = history.Between(since > from ? since : from, day.Start());
            return this with { Baseline = Baseline.Widened(lately), RecordsBeyond = 0 };
        }

        if (Baseline is not null || day < since.Day().AddDays(settings.TrainingDays))
        {
            return this with { LearningSince = since };
        }

        var earliest = day.AddDays(-LookBackDays(settings)).Start();
        var training = history.Between(since > earliest ? since : earliest, day.Start());
        if (PowerBaseline.Learn(day, training, settings) is not { } learned)
        {
            return this with { LearningSince = since };
        }

        // One month's curve is no better than another's, and the farm knows the biases of the old one.
        return Earlier is { Raw: null } earlier && earlier.IsLike(learned)
            ? new(since, earlier with { LearnedOn = day }, default) { KeepsItsCurve = true }
            : new(since, learned, default);
    }

    public PowerMonitor Restarted(DateTime at) => new(at, null, default) { Earlier = Baseline ?? Earlier };

    /// <summary>The running samples that the baseline admits; all of them while there is none.</summary>
    public List<PowerSample> Normal(List<PowerSample> running) =>
        Baseline is null ? running : Baseline.Normal.Unbiased(running);

    /// <summary>Takes one day's records. While it learns, the yield is by its earlier curve if it has one.</summary>
    /// <param name="normal">Its running samples that the baseline admits.</param>
    public (PowerMonitor Next, DayYield? Yield, Crossing? Crossing) Observe(
        ReadOnlySpan<ScadaRecord> day, List<PowerSample> normal)
    {
        if (Baseline is not { } baseline)
        {
            return (this, Earlier?.Yield(Earlier.Select(day, Earlier.Normal.Unbiased(normal))), null);
        }

        var samples = baseline.Select(day, normal);
        var cusum = Cusum;
        var first = default(Crossing);
        foreach (var sample in samples)
        {
            cusum = cusum.Observe(baseline.LogLikelihoodRatio(sample), sample.Start);
            if (cusum.Evidence > baseline.Threshold)
            {
                // Starting again from 0 shows whether the loss lasts.
                first ??= new(sample.Start, cusum.Onset ?? sample.Start);
                cusum = default;
            }
        }

        var yield = baseline.Yield(samples);
        var next = this with
        {
            Cusum = cusum,
            RecordsBeyond = RecordsBeyond + normal.Count(sample => sample.WindMs > baseline.Normal.Typical.WindsMs[^1]),
            RecentYield = yield is null ? RecentYield : RecentYield.Faded(6.0 / 7).With(yield.Ratio, yield.Scatter),
        };
        return (next, yield, first);
    }
}
