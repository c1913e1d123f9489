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

    public static PowerMonitor Initial { get; } = new(null, null, default);

    public static int LookBackDays(PowerCurveSettings settings) => LongestWindows * settings.TrainingDays;

    /// <summary>Takes one day, and returns its yield and its first crossing.</summary>
    public (PowerMonitor Next, DayYield? Yield, Crossing? Crossing) Observe(
        DateOnly day, RecordHistory history, PowerCurveSettings settings)
    {
        var since = LearningSince ?? day.Start();
        var baseline = Baseline;
        if (baseline is null && day >= since.Day().AddDays(settings.TrainingDays))
        {
            var earliest = day.AddDays(-LookBackDays(settings)).Start();
            baseline = PowerBaseline.Learn(
                day, history.Between(since > earliest ? since : earliest, day.Start()), settings);
        }

        if (baseline is null)
        {
            return (new(since, null, default), null, null);
        }

        var samples = baseline.Select(history.Between(day.Start(), day.AddDays(1).Start()));
        var (cusum, first) = (Cusum, default(Crossing));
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

        return (new(since, baseline, cusum), baseline.Yield(samples), first);
    }
}
