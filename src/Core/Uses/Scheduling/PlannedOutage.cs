using FarmTwin.Core.Farms;

namespace FarmTwin.Core.Scheduling;

/// <summary>A time for which a turbine must stand.</summary>
internal sealed record PlannedOutage(string Turbine, DateTime From, DateTime To)
{
    /// <summary>From each recorded stop to the start that follows it, if one does.</summary>
    /// <param name="events">In order of time.</param>
    public static ImmutableArray<PlannedOutage> Among(ImmutableArray<FarmEvent> events) =>
    [
        .. from stop in events
           where stop.Kind == EventKind.Stopped
           let start = events.FirstOrDefault(
               later => later.Kind == EventKind.Started && later.Turbine == stop.Turbine && later.At > stop.At)
           select new PlannedOutage(stop.Turbine!, stop.At, start?.At ?? DateTime.MaxValue),
    ];
}
