using FarmTwin.Core.Operation;

namespace FarmTwin.Core.Monitors;

/// <summary>What a turbine tells its farm about one day.</summary>
/// <param name="Disturbed">
/// Whether storm, stops or curtailment took much of the day; null if there was too little wind.
/// </param>
internal sealed record DaySummary(
    [property: StoredAs(MonitorPart.Day)] MonitorStates Monitors,
    bool? Disturbed,
    ImmutableArray<Restart> Restarts,
    DayWinds? Winds);
