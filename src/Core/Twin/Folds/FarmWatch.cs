using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Operation;

namespace FarmTwin.Core.Folds;

/// <summary>What a farm's daily summaries add up to.</summary>
/// <param name="Day">
/// The latest day. It may still be filling, so its yields are judged when the next one begins.
/// </param>
/// <param name="Suspended">Whether a farm-wide event stopped the vote on that day.</param>
internal sealed record FarmWatch(
    ImmutableDictionary<string, TurbineWatch> Turbines,
    DateOnly? Day,
    ImmutableDictionary<string, DaySummary> Summaries,
    bool Suspended)
{
    public static FarmWatch Initial { get; } = new(
        ImmutableDictionary<string, TurbineWatch>.Empty, null, ImmutableDictionary<string, DaySummary>.Empty, false);

    public ImmutableDictionary<string, BorrowedWind> Borrowed { get; init; } = [];

    public BorrowedWind BorrowedBy(string turbineId) => Borrowed.GetValueOrDefault(turbineId) ?? BorrowedWind.Initial;

    public TurbineWatch Of(string turbineId) => Turbines.GetValueOrDefault(turbineId) ?? TurbineWatch.Initial;
}

/// <summary>The farm's view of one turbine, with its open alarms.</summary>
internal sealed record TurbineWatch(ThermalWatch Thermal, PowerWatch Power)
{
    public static TurbineWatch Initial { get; } = new(ThermalWatch.Initial, PowerWatch.Initial);

    public IEnumerable<Alarm> Alarms() => new[] { Thermal.Alarm, Power.Alarm }.OfType<Alarm>();
}

/// <summary>A closed alarm, as the farm's history keeps it.</summary>
internal sealed record TurbineAlarm(string Turbine, Alarm Alarm);
