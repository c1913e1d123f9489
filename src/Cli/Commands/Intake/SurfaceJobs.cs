using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core.Loads;
using FarmTwin.Gateway.Api;

namespace FarmTwin.Cli.Commands.Intake;

/// <summary>A job goes on only while a twin is up, and without a server that is only during a command.</summary>
internal static class SurfaceJobs
{
    /// <param name="done">What the user is told to be safe already.</param>
    /// <returns>The farm's load surfaces, when none is being computed any more.</returns>
    public static async Task<IEnumerable<SurfaceStatus>> Await(
        TwinClient twin, string farm, string done, Terminal terminal, CancellationToken cancel)
    {
        async Task<ImmutableArray<SurfaceStatus>> Surfaces() =>
            TwinClient.As<SurfaceList>(await twin.Get(TwinClient.Route(farm, "surfaces"), cancel)).Surfaces;
        static double Progress(ImmutableArray<SurfaceStatus> surfaces) =>
            surfaces.Where(surface => surface.Failure is null).Min(surface => (double?)surface.Progress) ?? 1;

        var surfaces = await Surfaces();
        if (Progress(surfaces) < 1)
        {
            terminal.Notice($"{done} Its load surface is being computed, and resumes if interrupted.");
            using var bar = terminal.Progress();
            for (; Progress(surfaces) < 1; surfaces = await Surfaces())
            {
                bar.Show(Progress(surfaces));
                await Task.Delay(TwinClient.JobPoll, cancel);
            }
        }

        return surfaces;
    }
}
