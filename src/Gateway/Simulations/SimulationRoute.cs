using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Planning;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Gateway.Http;
using FarmTwin.Gateway.Studies;

namespace FarmTwin.Gateway.Simulations;

/// <summary>
/// Runs a simulation for as long as its caller listens, and answers with a line of JSON for each step.
/// </summary>
internal static class SimulationRoute
{
    /// <param name="pace">Simulated seconds for each real one; without it, as fast as it goes.</param>
    /// <param name="scada">Whether to send the records of a ten-minute simulation too.</param>
    public static async Task Handle(HttpContext context, IGrainFactory grains, double? pace, bool scada = false)
    {
        InvalidInputException.ThrowIfOutside(pace ?? 1, 0.1, 1e9, "The pace (`pace`)");
        var (upload, files) = await Upload.ReceiveOne(context.Request, "simulation.yaml");
        var file = new SimulationFile(upload, files);
        var twin = await TwinCopies.Of(file, grains);
        var pacer = new Pacer(pace, TimeProvider.System);
        var cancel = context.RequestAborted;
        (IAsyncEnumerable<SimulationLine>, FarmModel) Begin()
        {
            if (file.Clock == Clock.Seconds)
            {
                var live = file.Live(twin);
                return (SecondsRun.Lines(file.Name, live, grains, pacer, cancel), live.Farm);
            }

            var scenario = file.TenMinute(twin);
            return (TenMinuteRun.Lines(new(file.Name, grains), scenario, scada, pacer, cancel), scenario.Farm);
        }

        var (lines, farm) = Begin();

        async Task Send(SimulationLine line)
        {
            context.Response.ContentType ??= "application/x-ndjson";
            await context.Response.WriteAsync(JsonSerializer.Serialize(line, ApiJson.Options) + "\n", cancel);
        }

        try
        {
            await foreach (var line in lines)
            {
                var isResult = line is { TenMinuteResult: not null } or { SecondsResult: not null };
                await Send(isResult ? line with { Notices = file.NoticesOf(farm) } : line);
            }
        }
        catch (Exception failure) when (context.Response.HasStarted && !cancel.IsCancellationRequested)
        {
            await Send(new() { Progress = 1, Error = failure.GetBaseException().Message });
        }
    }
}
