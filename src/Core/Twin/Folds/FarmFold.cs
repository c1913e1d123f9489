using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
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

    public FarmSettings Settings => farm.Settings;

    public (FarmWatch Next, ImmutableArray<ClosedAlarm> Closed) Step(
        FarmWatch watch, DateOnly date, ImmutableDictionary<string, DaySummary> summaries)
    {
        var day = new FarmDay
        {
            Day = date,
            Settings = farm.Settings,
            Today = summaries,
            DayBefore = watch.Day,
            Before = watch.Summaries,
            IsDeclared = IsDeclared(date),
            WasFarmWide = watch.Day is { } before && (MostAreDisturbed(watch.Summaries) || IsDeclared(before)),
            WatchesOf = id => watch.Of(id).Monitors,
            Neighbours = _neighbours,
        };
        var turbines = watch.Turbines.ToBuilder();
        var closed = new List<ClosedAlarm>();

        // A turbine that is silent today still has its day before to be judged.
        foreach (var id in summaries.Keys.Union(watch.Summaries.Keys).Order(StringComparer.Ordinal))
        {
            var judged = Judge(id, day, closed);
            foreach (var replacement in summaries.GetValueOrDefault(id)?.Replacements ?? [])
            {
                judged = Restart(id, judged, replacement, closed);
            }

            turbines[id] = new(judged, Borrow(id, watch.Of(id).Borrowed, day));
        }

        return (new(turbines.ToImmutable(), date, summaries, day.IsVoteSuspended), [.. closed]);
    }

    /// <summary>Zhang and Lang's sign of a storm or a grid failure: over half the turbines behave abnormally.</summary>
    private static bool MostAreDisturbed(ImmutableDictionary<string, DaySummary> summaries) =>
        summaries.Values.Count(summary => summary.Disturbed is true)
        > summaries.Values.Count(summary => summary.Disturbed is not null) / 2;

    private static MonitorStates Judge(string id, FarmDay day, List<ClosedAlarm> closed) =>
        MonitorStates.Each(monitor =>
        {
            var (watch, cleared) = monitor.Judge(id, day);
            if (cleared is not null)
            {
                closed.Add(new(id, monitor.Name, cleared));
            }

            return watch;
        });

    /// <summary>
    /// A new component ends its alarm. One raised later that day went by the old model, and is dropped.
    /// </summary>
    private static MonitorStates Restart(
        string id, MonitorStates watches, Replacement replacement, List<ClosedAlarm> closed)
    {
        foreach (var monitor in TurbineMonitors.Daily.Where(monitor => monitor.IsRestartedBy(replacement)))
        {
            if (monitor.OpenAlarm(watches) is { } alarm && alarm.RaisedAt <= replacement.At)
            {
                closed.Add(new(id, monitor.Name, alarm with { ClearedAt = replacement.At }));
            }
        }

        return MonitorStates.Each(monitor => monitor.IsRestartedBy(replacement) ? null : watches[monitor]);
    }

    private static BorrowedWind Borrow(string id, BorrowedWind borrowed, FarmDay day)
    {
        DayWinds? Winds(string turbine) => day.Today.GetValueOrDefault(turbine)?.Winds;

        return Winds(id) is { } own
            ? borrowed.Observe(own, [.. day.Benchmarks(id, Winds).Select(other => other.Value)])
            : borrowed;
    }

    private bool IsDeclared(DateOnly day) =>
        events.Any(e => e.Kind == EventKind.FarmWide && e.At < day.AddDays(1).Start() && e.Until > day.Start());
}
