using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Vibration;

namespace FarmTwin.Core.Folds;

/// <summary>What is known of one turbine by itself.</summary>
internal sealed record TurbineCondition(TurbineTwin Twin, double? ReferenceKw)
{
    /// <summary>From its fast samples, which its farm keeps.</summary>
    public ImmutableArray<FaultEpisode> Faults { get; init; } = [];

    /// <summary>From its vibration recordings, which its farm keeps too.</summary>
    public ImmutableArray<VibrationReading> Vibration { get; init; } = [];

    public OperatingClasses Classes { get; init; } = new();
}

/// <summary>A whole farm at the end of its records.</summary>
internal sealed record FarmSnapshot(
    string Name,
    FarmDefinition Definition,
    FarmWatch Watch,
    ImmutableArray<TurbineSnapshot> Turbines)
{
    public static FarmSnapshot Of(
        string name,
        FarmDefinition farm,
        FarmWatch watch,
        IReadOnlyDictionary<string, TurbineCondition> conditions,
        IEnumerable<TurbineAlarm> closedAlarms,
        IReadOnlyList<FarmEvent> events)
    {
        var closed = closedAlarms.ToLookup(alarm => alarm.Turbine, alarm => alarm.Alarm);
        Alarm Acknowledge(string id, Alarm alarm) => alarm with
        {
            AcknowledgedAt = events
                .Where(e => e.Turbine == id && e.Alarm == alarm.Kind && alarm.Holds(e.At))
                .Min(e => (DateTime?)e.At),
        };

        // Records can show a stop too, unless the user says that the turbine has been started since the last of them.
        DateTime? StoppedSince(string id) =>
            events.LastOrDefault(e => e.Turbine == id && e.Kind is EventKind.Stopped or EventKind.Started) switch
            {
                { Kind: EventKind.Stopped } stop => stop.At,
                { } start when start.At >= conditions[id].Twin.Totals.Last => null,
                _ => conditions[id].Twin.Totals.OutOfServiceSince(),
            };

        // A turbine is named before its records are committed, so a crash between the two leaves one without any.
        var turbines = farm.TurbineIds().Where(id => conditions[id].Twin.Totals.Records > 0).Select(id =>
        {
            var faults = new DiagnosedFaults(conditions[id].Faults, events.Where(e => e.Turbine == id));
            var brief = TurbineBrief.Of(id, farm, events);
            var gearbox = new GearboxWatch(conditions[id].Vibration, brief.Replacements);
            return new TurbineSnapshot(id, brief, conditions[id].Twin)
            {
                Classes = conditions[id].Classes,
                Vibration = gearbox.Trends,
                Watch = watch.Of(id),
                ReferenceKw = conditions[id].ReferenceKw,
                StoppedSince = faults.StoppedSince ?? StoppedSince(id),
                IsLimited = faults.IsLimited
                    || watch.Of(id).Alarms().Concat(gearbox.Alarms).Any(alarm => alarm.ClearedAt is null),
                Alarms =
                [
                    .. closed[id].Concat(watch.Of(id).Alarms()).Concat(faults.Alarms).Concat(gearbox.Alarms)
                        .OrderBy(alarm => (alarm.RaisedAt, alarm.Kind))
                        .Select(alarm => Acknowledge(id, alarm)),
                ],
            };
        });
        return new(name, farm, watch, [.. turbines]);
    }

    /// <summary>
    /// Refuses an event about a turbine or an alarm that the farm does not have, or with a mistyped year.
    /// </summary>
    public void Admit(FarmEvent farmEvent)
    {
        if (farmEvent.Turbine is { } id)
        {
            Definition.RequireTurbine(id);
        }

        var last = Turbines.Max(turbine => turbine.Twin.Totals.Last);
        if (farmEvent.At > last?.AddYears(1))
        {
            throw new InvalidInputException(
                $"The event's time, {farmEvent.At:s}Z, is over a year after the farm's last record, {last:s}Z.");
        }

        var alarms = Turbines.Where(turbine => turbine.Id == farmEvent.Turbine).SelectMany(turbine => turbine.Alarms);
        if (farmEvent.Alarm is { } kind && !alarms.Any(alarm => alarm.Kind == kind && alarm.Holds(farmEvent.At)))
        {
            throw new InvalidInputException(
                $"Turbine '{farmEvent.Turbine}' had no {kind.Kebab()} alarm open at {farmEvent.At:s}Z.");
        }
    }
}
