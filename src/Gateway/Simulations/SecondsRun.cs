using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Simulation;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Simulations;

/// <summary>Drives a second-scale simulation through a farm grain and its turbines.</summary>
internal static class SecondsRun
{
    public static async IAsyncEnumerable<SimulationLine> Lines(
        string name,
        LiveScenario scenario,
        IGrainFactory grains,
        Pacer pacer,
        [EnumeratorCancellation] CancellationToken cancel)
    {
        // Grains of its own, so that runs of one file do not meet, and no farm's queries wait for it.
        var farm = grains.GetGrain<ILiveFarmGrain>($"{name}\n{Guid.NewGuid()}");
        var twin = scenario.Faults is null ? null : new LiveTwin(new(name, grains), scenario);
        if (twin is not null)
        {
            await twin.Start();
        }

        await farm.StartLive(scenario);
        await pacer.Reach(TimeSpan.Zero, cancel);

        var tracking = default(Tracking);
        while (await farm.AdvanceLive(pacer.SecondsAStep) is { IsEmpty: false } frames)
        {
            foreach (var (frame, faults) in frames)
            {
                await pacer.Reach(TimeSpan.FromSeconds(frame.Seconds), cancel);
                if (twin is not null)
                {
                    await twin.Take(frame, faults);
                }

                tracking = tracking.With(frame);
                yield return new() { Progress = ((double)frame.Seconds / scenario.Seconds).Places(4), Frame = frame };
            }
        }

        var ratedKw = scenario.Farm.Turbines.Sum(turbine => turbine.Asset.RatedPowerKw!.Value);
        yield return new()
        {
            Progress = 1,
            SecondsResult = new(
                name,
                scenario.Seconds,
                ratedKw,
                tracking.Seconds,
                tracking.RmsErrorPercent(ratedKw),
                tracking.WorstErrorKw.Places(1),
                twin is null ? null : await twin.Health()),
        };
    }
}
