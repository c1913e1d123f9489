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

    /// <summary>As a day begins: with a baseline, once the days before are enough for one.</summary>
    public PowerMonitor Learn(DateOnly day, RecordHistory history, PowerCurveSettings settings)
    {
        var since = LearningSince ?? day.Start();
        if (Baseline is not null || day < since.Day().AddDays(settings.TrainingDays))
        {
            return this with { LearningSince = since };
        }

        var earliest = day.AddDays(-LookBackDays(settings)).Start();
        var training = history.Between(since > earliest ? since : earliest, day.Start());
        return new(since, PowerBaseline.Learn(day, training, settings), default);
    }

    /// <summary>The running samples that the baseline admits; all of them while there is none.</summary>
    public List<PowerSample> Normal(List<PowerSample> running) =>
        Baseline is null ? running : Baseline.Normal.Unbiased(running);

    /// <summary>Takes one day's records, and returns its yield and its first crossing.</summary>
    /// <param name="normal">Its running samples that the baseline admits.</param>
    public (PowerMonitor Next, DayYield? Yield, Crossing? Crossing) Observe(
        ReadOnlySpan<ScadaRecord> day, List<PowerSample> normal)
    {
        if (Baseline is not { } baseline)
        {
            return (this, null, null);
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

        return (this with { Cusum = cusum }, baseline.Yield(samples), first);
    }
}
