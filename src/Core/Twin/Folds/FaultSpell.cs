using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Folds;

/// <summary>
/// Days on which a turbine's wind read wrongly or its power was low, as its farm has found in hindsight. The turbine
/// folds them again, to correct its damage and losses. What it tells the farm stays the same, so that ends there.
/// </summary>
/// <param name="Until">Null while the alarm is open.</param>
/// <param name="WindError">The share by which the wind read high; null for a loss of power.</param>
internal sealed record FaultSpell(DateOnly From, DateOnly? Until, double? WindError)
{
    /// <summary>Only of the turbines that have any.</summary>
    public static ImmutableDictionary<string, ImmutableArray<FaultSpell>> OfAll(
        FarmWatch watch, IEnumerable<ClosedAlarm> closed)
    {
        var open =
            from turbine in watch.Turbines
            let watches = turbine.Value.Monitors
            from alarm in Alarm.Listed(TurbineMonitors.Anemometer.WatchIn(watches).Alarm)
                .AddRange(Alarm.Listed(TurbineMonitors.PowerCurve.WatchIn(watches).Alarm))
            select (Turbine: turbine.Key, Alarm: alarm);
        return closed.Select(one => (one.Turbine, one.Alarm))
            .Concat(open)
            .Where(one => one.Alarm.Kind is AlarmKind.Anemometer or AlarmKind.PowerCurve)
            .OrderBy(one => (one.Alarm.RaisedAt, one.Alarm.Kind))
            .GroupBy(one => one.Turbine, one => Of(one.Alarm))
            .ToImmutableDictionary(own => own.Key, own => own.ToImmutableArray());
    }

    /// <summary>The first day on which two lists differ; null if they do not.</summary>
    public static DateOnly? FirstChange(ImmutableArray<FaultSpell> before, ImmutableArray<FaultSpell> after) =>
        before.Except(after).Concat(after.Except(before)).Min(spell => (DateOnly?)spell.From);

    public bool Holds(DateOnly day) => From <= day && (Until is null || day < Until);

    /// <summary>In steps of half a per cent, so that not every new estimate folds the days again.</summary>
    private static FaultSpell Of(Alarm alarm) =>
        new(alarm.OnsetAt.Day(), alarm.ClearedAt?.Day(), (2 * alarm.WindErrorPercent)?.Places(0) / 200);
}
