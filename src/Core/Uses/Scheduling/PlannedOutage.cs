using FarmTwin.Core.Farms;
using FarmTwin.Core.Planning;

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

    /// <summary>
    /// A turbine with a stop on record counts as stopped. If that is yet to come, it runs until then.
    /// </summary>
    public static FarmModel RunningUntilTheirStop(FarmModel farm, ImmutableArray<PlannedOutage> outages, DateTime now)
    {
        var openEnded = outages.Where(outage => outage.To == DateTime.MaxValue).ToLookup(outage => outage.Turbine);
        return farm.With((turbine, _) => openEnded[turbine.Id].Min(outage => (DateTime?)outage.From) > now
            ? turbine with { IsStopped = false }
            : turbine);
    }
}
