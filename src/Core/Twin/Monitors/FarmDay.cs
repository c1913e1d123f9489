using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring.Temperatures;

namespace FarmTwin.Core.Monitors;

/// <summary>One day of a farm, as a monitor sees it when it holds a turbine against its peers.</summary>
internal sealed class FarmDay
{
    private readonly Dictionary<(Type, string), object?> _derived = [];
    public required DateOnly Day { get; init; }

    public required FarmSettings Settings { get; init; }

    public required Thermometers Thermometers { get; init; }

    /// <summary>The times at which the user has said that turbines stand, in order of time.</summary>
    public required ILookup<string, FarmEvent> StopsAndStarts { get; init; }

    /// <summary>
    /// By turbine. The day may still be filling, so whatever needs a whole day is judged a day later.
    /// </summary>
    public required ImmutableDictionary<string, DaySummary> Today { get; init; }

    /// <summary>The farm's day before this one, which need not be yesterday; null on its first.</summary>
    public required DateOnly? DayBefore { get; init; }

    public required ImmutableDictionary<string, DaySummary> Before { get; init; }

    /// <summary>Whether the user has declared a farm-wide event on this day.</summary>
    public required bool IsDeclared { get; init; }

    public required bool WasDeclared { get; init; }

    /// <summary>Whether the day before was declared so, or most turbines were disturbed on it.</summary>
    public required bool WasFarmWide { get; init; }

    /// <summary>What the farm keeps of a turbine, as it stood before this day.</summary>
    public required Func<string, MonitorStates> WatchesOf { get; init; }

    /// <summary>For each turbine, those of its type within the benchmark radius, nearest first.</summary>
    public required IReadOnlyDictionary<string, ImmutableArray<string>> Neighbours { get; init; }

    /// <summary>Models that were fitted through a storm or a grid failure are not compared.</summary>
    public bool IsVoteSuspended => IsDeclared || (WasFarmWide && DayBefore == Day.AddDays(-1));

    /// <summary>Something worked out for a turbine, once for all the monitors and neighbours that need it.</summary>
    public T? Derived<T>(string turbine, Func<string, FarmDay, T?> derive)
        where T : class
    {
        if (!_derived.TryGetValue((typeof(T), turbine), out var known))
        {
            _derived[(typeof(T), turbine)] = known = derive(turbine, this);
        }

        return (T?)known;
    }

    /// <summary>What a turbine told of the day before, unless a monitor was restarted on it.</summary>
    public DaySummary? FinishedDay(string turbine, TurbineMonitor monitor) =>
        Before.GetValueOrDefault(turbine) is { } day && !day.Restarts.Any(monitor.IsRestartedBy) ? day : null;

    /// <summary>A turbine's benchmarks: the nearest neighbours for which there is something to read.</summary>
    public IEnumerable<(string Id, T Value)> Benchmarks<T>(string turbine, Func<string, T?> read)
        where T : class =>
        Neighbours[turbine]
            .Select(other => (Id: other, Value: read(other)!))
            .Where(other => other.Value is not null)
            .Take(Settings.Benchmarks.Count);
}
