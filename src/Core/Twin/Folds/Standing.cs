using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitors;

namespace FarmTwin.Core.Folds;

/// <summary>What a farm tells one of its turbines: all of that one's health that it cannot know by itself.</summary>
/// <param name="Events">The turbine's own, in order of time.</param>
/// <param name="FarmLast">The start of the latest record of any turbine.</param>
internal sealed record Standing(
    TurbineWatch Watch,
    ImmutableArray<ClosedAlarm> ClosedAlarms,
    ImmutableArray<FarmEvent> Events,
    bool IsVoteSuspended,
    DateTime? FarmLast)
{
    public static IEnumerable<(string Turbine, Standing Standing)> OfAll(
        FarmDefinition farm,
        FarmWatch watch,
        IEnumerable<ClosedAlarm> closedAlarms,
        IEnumerable<FarmEvent> events,
        DateTime? farmLast)
    {
        var closed = closedAlarms.ToLookup(alarm => alarm.Turbine);
        var own = events.ToLookup(e => e.Turbine);
        return farm.TurbineIds()
            .Select(id => (id, new Standing(watch.Of(id), [.. closed[id]], [.. own[id]], watch.Suspended, farmLast)));
    }
}
