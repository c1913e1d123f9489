using FarmTwin.Core.Farms;
using FarmTwin.Core.Numerics;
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
    /// <param name="excessK">What has been measured over most benchmarks at equal load; null if unknown.</param>
    public ThermalWatch Observe(ThermalVote vote, ThermalSettings settings, double? excessK = null)
    {
        var indexK = vote.MajorityIndexK();
        var thresholdK = settings.ThresholdK;
        var against = Alarm is null ? indexK > thresholdK : indexK <= settings.ClearBelowShare * thresholdK;
        var open = Alarm is not null && indexK > thresholdK ? Described(Alarm, vote, thresholdK, excessK) : Alarm;
        var next = new ThermalWatch(
            vote, against ? DaysAgainst + 1 : 0, indexK > thresholdK / 2 ? RisingSince ?? vote.Day : null, open);
        if (next.DaysAgainst < (Alarm is null ? settings.RaiseAfterDays : settings.ClearAfterDays))
        {
            return next;
        }

        var raised = new Alarm
        {
            Kind = AlarmKind.GeneratorThermal,
            RaisedAt = vote.Day.Start(),
            OnsetAt = (next.RisingSince ?? vote.Day).Start(),
            Component = Component.Generator,
            Signal = Channel.GeneratorTemperature.Row().Name,
            Evidence = "",
        };
        var alarm = open is null
            ? Described(raised, vote, thresholdK, excessK)
            : open with { ClearedAt = vote.Day.Start() };
        return next with { DaysAgainst = 0, Alarm = alarm };
    }

    private static Alarm Described(Alarm alarm, ThermalVote vote, double thresholdK, double? excessK) => alarm with
    {
        ExcessK = excessK?.Places(1),
        Evidence = (excessK is null ? "" : $"the generator runs {excessK:F1} K over most benchmarks at equal load; ")
            + $"over 30 days it settled at least {vote.MajorityIndexK():F1} K hotter than "
            + $"{vote.VotesForFault(thresholdK)} of {vote.Benchmarks.Length} benchmark turbines (threshold "
            + $"{thresholdK:F1} K)",
    };
}
