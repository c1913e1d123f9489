using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Folds;

/// <summary>
/// Advances a farm by one day: it has each monitor hold each turbine against its peers, and keeps the alarms that end.
/// </summary>
internal sealed class FarmFold(FarmDefinition farm, IReadOnlyList<FarmEvent> events)
{
    private readonly Dictionary<string, ImmutableArray<string>> _neighbours =
        farm.Turbines.Keys.ToDictionary(id => id, farm.Neighbours);

    private readonly ILookup<string, FarmEvent> _stopsAndStarts = events
        .Where(e => e.Kind is EventKind.Stopped or EventKind.Started)
        .OrderBy(e => e.At)
        .ToLookup(e => e.Turbine!);

    public FarmSettings Settings => farm.Settings;

    public Thermometers Thermometers => farm.Thermometers;

    /// <returns>With the alarms that have ended, and by turbine the records that have been lent a wind.</returns>
    public (FarmWatch Next, ImmutableArray<ClosedAlarm> Closed, Dictionary<string, DayBook> Lent) Step(
        FarmWatch watch, DateOnly date, ImmutableDictionary<string, DaySummary> summaries)
    {
        var wasDeclared = watch.Day is { } before && IsDeclared(before);
        var day = new FarmDay
        {
            Day = date,
            Settings = farm.Settings,
            Thermometers = farm.Thermometers,
            StopsAndStarts = _stopsAndStarts,
            Today = summaries,
            DayBefore = watch.Day,
            Before = watch.Summaries,
            IsDeclared = IsDeclared(date),
            WasDeclared = wasDeclared,
            WasFarmWide = wasDeclared || MostAreDisturbed(watch.Summaries),
            WatchesOf = id => watch.Of(id).Monitors,
            Neighbours = _neighbours,
        };
        var turbines = watch.Turbines.ToBuilder();
        var closed = new List<ClosedAlarm>();
        var lent = new Dictionary<string, DayBook>();

        // A turbine that is silent today still has its day before to be judged.
        foreach (var id in summaries.Keys.Union(watch.Summaries.Keys).Order(StringComparer.Ordinal))
        {
            var judged = Judge(id, day, closed);
            var (borrowed, records) = Borrow(id, watch.Of(id).Borrowed, day);
            if (records is not [])
            {
                lent[id] = new(borrowed.Accounts.Current.Since, records);
            }
            foreach (var restart in summaries.GetValueOrDefault(id)?.Restarts ?? [])
            {
                judged = Restart(id, judged, restart, closed);
                if (TurbineMonitors.PowerCurve.IsRestartedBy(restart))
                {
                    borrowed = borrowed.Restarted(restart.At);
                }
            }

            turbines[id] = new(judged, borrowed);
        }

        return (new(turbines.ToImmutable(), date, summaries, day.IsVoteSuspended), [.. closed], lent);
    }

    /// <summary>Zhang and Lang's sign of a storm or a grid failure: over half the turbines behave abnormally.</summary>
    private static bool MostAreDisturbed(ImmutableDictionary<string, DaySummary> summaries) =>
        summaries.Values.Count(summary => summary.Disturbed is true)
        > summaries.Values.Count(summary => summary.Disturbed is not null) / 2;

    private static MonitorStates Judge(string id, FarmDay day, List<ClosedAlarm> closed) =>
        MonitorStates.Each(monitor =>
        {
            var (watch, cleared) = monitor.Judge(id, day);
            closed.AddRange(cleared.Select(alarm => new ClosedAlarm(id, monitor.Name, alarm)));
            return watch;
        });

    private static (BorrowedWind, BookedRecord[]) Borrow(string id, BorrowedWind borrowed, FarmDay day)
    {
        DayWinds? Winds(string turbine) => day.Today.GetValueOrDefault(turbine)?.Winds;

        return Winds(id) is { } own
            ? borrowed.Observe(own, [.. day.Benchmarks(id, Winds).Select(other => other.Value)])
            : (borrowed, []);
    }

    /// <summary>A restart ends its alarms. One raised later that day went by the old model, and is dropped.</summary>
    private MonitorStates Restart(string id, MonitorStates watches, Restart restart, List<ClosedAlarm> closed) =>
        MonitorStates.Each(monitor =>
        {
            if (!monitor.IsRestartedBy(restart))
            {
                return watches[monitor];
            }

            var (watch, ended) = monitor.RestartedWatch(watches, restart, farm.Thermometers);
            closed.AddRange(
                from alarm in ended
                where alarm.RaisedAt <= restart.At
                select new ClosedAlarm(id, monitor.Name, alarm with { ClearedAt = restart.At }));
            return watch;
        });

    private bool IsDeclared(DateOnly day) =>
        events.Any(e => e.Kind == EventKind.FarmWide && e.At < day.AddDays(1).Start() && e.Until > day.Start());
}
