using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using FarmTwin.Core.Studies;
using FarmTwin.Gateway.Access;
using FarmTwin.Gateway.Studies;
using FarmTwin.Grains.Interfaces;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FarmTwin.Gateway.Live;

/// <summary>What has changed: a farm, which may be gone, or a study.</summary>
internal sealed record Change(string? Farm = null, StudyStatus? Study = null);

/// <summary>
/// The twin's changes as server-sent events. It compares the grains' stamps, so it also sees what other gateways and
/// Orleans clients have written.
/// </summary>
internal static class Changes
{
    private const int LooksAHeartbeat = 30;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);

    public static void Map(RouteGroupBuilder api) => api.MapGet("/changes", Handle)
        .RequireRateLimiting(Limits.Streams)
        .Produces<Change>(contentType: "text/event-stream")
        .WithSummary("Server-sent events: 'ready', and then a 'farm' or a 'study' whenever one changes");

    private static ServerSentEventsResult<Change> Handle(
        IGrainFactory grains, IHostApplicationLifetime host, CancellationToken cancel) =>
        TypedResults.ServerSentEvents(Watch(grains, host.ApplicationStopping, cancel));

    private static async IAsyncEnumerable<SseItem<Change>> Watch(
        IGrainFactory grains, CancellationToken stopping, [EnumeratorCancellation] CancellationToken cancel)
    {
        var farms = await Stamps(grains);
        var studies = await StudyRoutes.All(grains);
        for (var look = 0; !stopping.IsCancellationRequested && !cancel.IsCancellationRequested; look++)
        {
            if (look % LooksAHeartbeat == 0)
            {
                yield return new(new(), "ready");
            }

            await Task.Delay(LookEvery, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var newFarms = await Stamps(grains);
            var newStudies = await StudyRoutes.All(grains);
            foreach (var farm in newFarms.Except(farms).Concat(farms.Except(newFarms)).Select(one => one.Farm)
                .Distinct())
            {
                yield return new(new(Farm: farm), "farm");
            }

            foreach (var study in newStudies.Except(studies))
            {
                yield return new(new(Study: study), "study");
            }

            farms = newFarms;
            studies = newStudies;
        }
    }

    private static async Task<(string Farm, Guid Stamp)[]> Stamps(IGrainFactory grains) => await Task.WhenAll(
        (await grains.GetGrain<IFleetGrain>(0).GetFarmNames())
            .Select(async name => (name, await grains.GetGrain<IFarmQueryGrain>(name).GetStamp())));
}
