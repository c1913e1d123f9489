using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Folds;

/// <summary>A turbine with records, at the end of them: what its health and its dispatch are made from.</summary>
internal sealed class TurbineSnapshot
{
    public TurbineSnapshot(string id, TurbineBrief brief, TurbineTwin twin, Standing standing, Findings findings)
    {
        Id = id;
        Brief = brief;
        Twin = twin;
        Standing = standing;
        Scaled = brief.Scale();
        Life = Scaled is not null && twin.Ledger.Usage.Years > 0
            ? new(
                Scaled,
                brief.Site,
                twin.Totals,
                twin.Ledger,
                brief.Asset.CommissionedAt,
                brief.Controllers,
                brief.Inherited?.Damage)
            : null;

        var facts = new MonitorFacts
        {
            Asset = brief.Asset,
            Settings = brief.Settings,
            Totals = twin.Totals,
            Events = standing.Events,
            Restarts = brief.Restarts,
            Thermometers = brief.Thermometers,
            ReferenceCurve = twin.Accounts.Current.Reference.ToCurve(),
            Findings = findings,
            Models = twin.Models,
            Watches = standing.Watch.Monitors,
            ClosedAlarms = standing.ClosedAlarms,
            IsVoteSuspended = standing.IsVoteSuspended,
        };
        Verdicts = [.. TurbineMonitors.All.Select(monitor => (monitor, monitor.Conclude(facts)))];
    }

    public string Id { get; }

    public TurbineBrief Brief { get; }

    public TurbineTwin Twin { get; }

    public Standing Standing { get; }

    public ScaledTurbine? Scaled { get; }

    /// <summary>Null without a rating and a diameter, or without any wind.</summary>
    public LifeForecast? Life { get; }

    /// <summary>In the order of the table of monitors.</summary>
    public ImmutableArray<(TurbineMonitor Monitor, MonitorVerdict Verdict)> Verdicts { get; }

    public required OperatingClasses Classes { get; init; }

    /// <summary>From the last dispatch that was applied.</summary>
    public double? ReferenceKw { get; init; }

    /// <summary>Past and open, by time of raising.</summary>
    public IEnumerable<Alarm> Alarms => Verdicts.SelectMany(one => one.Verdict.Alarms)
        .Concat(Brief.Inherited?.Alarms ?? [])
        .OrderBy(alarm => (alarm.RaisedAt, alarm.Kind))
        .Select(Acknowledged);

    /// <summary>Whether an alarm caps it. Where one would stop it, a study or a simulation caps it instead.</summary>
    public bool IsCapped => Troubles().Any(kind =>
        ResponseTo(kind) == AlarmResponse.Cap || (ResponseTo(kind) == AlarmResponse.Stop && kind != AlarmKind.Stop));

    /// <summary>Why a dispatch must leave it out for now, though it is in service; null if it need not.</summary>
    public AlarmKind? HaltedBy =>
        Troubles().Where(kind => ResponseTo(kind) == AlarmResponse.Stop).Min(kind => (AlarmKind?)kind);

    /// <summary>Null while it is in service.</summary>
    public DateTime? StoppedSince => Verdicts.Min(one => one.Verdict.StoppedSince) ?? StoppedByEventsOrRecords();

    /// <summary>Whether nothing but its own standstill keeps it out of a dispatch.</summary>
    public bool IsMerelyStanding => HaltedBy == AlarmKind.Stop
        && Verdicts.All(one => one.Verdict.StoppedSince is null)
        && LastStopOrStart()?.Kind != EventKind.Stopped;

    /// <summary>The document of the one monitor that gives this type.</summary>
    public T Detail<T>() => Verdicts.Select(one => one.Verdict.Detail).OfType<T>().Single();

    private AlarmResponse ResponseTo(AlarmKind kind) => Brief.Settings.Dispatch.OnAlarm.To(kind);

    private IEnumerable<AlarmKind> OpenKinds() =>
        Alarms.Where(alarm => alarm.ClearedAt is null).Select(alarm => alarm.Kind);

    /// <summary>The kinds that dispatch must respond to.</summary>
    private IEnumerable<AlarmKind> Troubles() =>
        OpenKinds().Where(kind => kind != AlarmKind.Stop).Concat(Stands() ? [AlarmKind.Stop] : []);

    /// <summary>A turbine without benchmarks has no stop alarm, so its own records count as well.</summary>
    private bool Stands()
    {
        var missedHours = (double)Twin.Totals.StillRecords / ScadaRecord.PerHour;
        return (OpenKinds().Contains(AlarmKind.Stop) || missedHours >= Brief.Settings.Alarms.StopHours)
            && !Standing.Events.Any(e => e.Kind == EventKind.Started && e.At >= Twin.Totals.Last);
    }

    private Alarm Acknowledged(Alarm alarm) => alarm with
    {
        AcknowledgedAt =
            Standing.Events.Where(e => e.Alarm == alarm.Kind && alarm.Holds(e.At)).Min(e => (DateTime?)e.At),
    };

    /// <summary>Records can show a stop, unless the user has started the turbine since the last of them.</summary>
    private DateTime? StoppedByEventsOrRecords() => LastStopOrStart() switch
    {
        { Kind: EventKind.Stopped } stop => stop.At,
        { } start when start.At >= Twin.Totals.Last => null,
        _ => Twin.Totals.OutOfServiceSince(),
    };

    private FarmEvent? LastStopOrStart() =>
        Standing.Events.LastOrDefault(e => e.Kind is EventKind.Stopped or EventKind.Started);
}
