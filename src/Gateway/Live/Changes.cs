using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using FarmTwin.Core.Studies;
using FarmTwin.Gateway.Access;
using FarmTwin.Grains.Interfaces;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace FarmTwin.Gateway.Live;

/// <summary>What has changed: a farm, which may be gone, or a study.</summary>
internal sealed record Change(string? Farm = null, StudyStatus? Study = null);

/// <summary>The twin's changes as server-sent events.</summary>
internal static class Changes
{
    private const int LooksAHeartbeat = 30;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);

    public static void Map(RouteGroupBuilder api) => api.MapGet("/changes", Handle)
        .RequireRateLimiting(Limits.Streams)
        .Produces<Change>(contentType: "text/event-stream")
        .WithSummary("Server-sent events: 'ready', and then a 'farm' or a 'study' whenever one changes");

    private static ServerSentEventsResult<Change> Handle(
        [FromHeader(Name = "Last-Event-ID")] string? lastEventId,
        IGrainFactory grains,
        IHostApplicationLifetime host,
        CancellationToken cancel)
    {
        var place = string.IsNullOrEmpty(lastEventId) ? null : lastEventId;
        return TypedResults.ServerSentEvents(
            Watch(grains.GetGrain<IChangesGrain>(0), place, host.ApplicationStopping, cancel));
    }

    private static async IAsyncEnumerable<SseItem<Change>> Watch(
        IChangesGrain twin,
        string? place,
        CancellationToken stopping,
        [EnumeratorCancellation] CancellationToken cancel)
    {
        for (var look = 0; !stopping.IsCancellationRequested && !cancel.IsCancellationRequested; look++)
        {
            (place, var changes) = await twin.Since(place);
            if (look % LooksAHeartbeat == 0)
            {
                yield return new(new(), "ready") { EventId = place };
            }

            foreach (var change in changes)
            {
                place = change.Place;
                yield return new(new(change.Farm, change.Study), change.Farm is null ? "study" : "farm")
                {
                    EventId = place,
                };
            }

            await Task.Delay(LookEvery, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
