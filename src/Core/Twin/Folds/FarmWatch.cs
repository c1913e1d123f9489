using FarmTwin.Core.Monitors;
using FarmTwin.Core.Operation;

namespace FarmTwin.Core.Folds;

/// <summary>What a farm's daily summaries add up to.</summary>
/// <param name="Day">The latest day.</param>
/// <param name="Summaries">Of that day. It may still be filling, so its yields are judged when the next begins.</param>
/// <param name="Suspended">Whether a farm-wide event stopped the vote on that day.</param>
internal sealed record FarmWatch(
    ImmutableDictionary<string, TurbineWatch> Turbines,
    DateOnly? Day,
    ImmutableDictionary<string, DaySummary> Summaries,
    bool Suspended)
{
    public static FarmWatch Initial { get; } = new([], null, [], Suspended: false);

    public TurbineWatch Of(string turbineId) => Turbines.GetValueOrDefault(turbineId, TurbineWatch.Initial);
}

/// <summary>The farm's view of one turbine: what only the comparison with its peers can tell.</summary>
/// <param name="Monitors">With their open alarms.</param>
internal sealed record TurbineWatch(
    [property: StoredAs(MonitorPart.Watch)] MonitorStates Monitors, BorrowedWind Borrowed)
{
    public static TurbineWatch Initial { get; } = new(MonitorStates.Initial, BorrowedWind.Initial);
}
