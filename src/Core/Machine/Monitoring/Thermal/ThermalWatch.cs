using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>
/// Turns one turbine's daily votes into an alarm that opens and clears. Days without a vote change nothing.
/// </summary>
/// <param name="DaysAgainst">Votes in a row that went against the alarm's present state.</param>
/// <param name="RisingSince">Since when the index has been above half the threshold: the estimate of the onset.</param>
internal sealed record ThermalWatch(ThermalVote? LatestVote, int DaysAgainst, DateOnly? RisingSince, Alarm? Alarm)
{
    public static ThermalWatch Initial { get; } = new(null, 0, null, null);

    /// <summary>The next state. An alarm that clears comes back once more, with its time of clearing.</summary>
    public ThermalWatch Observe(ThermalVote vote, ThermalSettings settings)
    {
        var indexK = vote.MajorityIndexK();
        var thresholdK = settings.ThresholdK;
        var against = Alarm is null ? indexK > thresholdK : indexK <= settings.ClearBelowShare * thresholdK;
        var next = new ThermalWatch(
            vote, against ? DaysAgainst + 1 : 0, indexK > thresholdK / 2 ? RisingSince ?? vote.Day : null, Alarm);
        if (next.DaysAgainst < (Alarm is null ? settings.RaiseAfterDays : settings.ClearAfterDays))
        {
            return next;
        }

        var alarm = Alarm is not null
            ? Alarm with { ClearedAt = vote.Day.Start() }
            : new Alarm
            {
                Kind = AlarmKind.GeneratorThermal,
                RaisedAt = vote.Day.Start(),
                OnsetAt = (next.RisingSince ?? vote.Day).Start(),
                Evidence = $"the generator settled at least {indexK:F1} K hotter than {vote.VotesForFault(thresholdK)} "
                    + $"of {vote.Benchmarks.Length} benchmark turbines (threshold {thresholdK:F1} K)",
            };
        return next with { DaysAgainst = 0, Alarm = alarm };
    }
}
