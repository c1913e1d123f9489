using FarmTwin.Core;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Hosting;

/// <summary>A process is live while it answers, and ready while a call through a silo reaches the store.</summary>
internal static class Probes
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public static RouteGroupBuilder MapProbes(this WebApplication app)
    {
        var probes = app.MapGroup("/health").ExcludeFromDescription();
        probes.MapGet("/live", () => "live");
        probes.MapGet("/ready", Ready);
        return probes;
    }

    private static async Task<IResult> Ready(IGrainFactory grains)
    {
        try
        {
            await grains.GetGrain<IProbeGrain>(0).ReachStore().WaitAsync(Patience);
            return Results.Text("ready");
        }
        catch (Exception failure)
        {
            // Anyone may ask, so the answer names no address.
            return Results.Problem(
                failure.GetBaseException() switch
                {
                    DamagedException => "The store is damaged.",
                    IOException => "The store does not answer.",
                    _ => "No silo answers in time.",
                },
                statusCode: StatusCodes.Status503ServiceUnavailable);
        }
    }
}
