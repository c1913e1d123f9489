using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Studies;

/// <summary>
/// Computes a node for each core at a time and saves them, so that a restart loses a few seconds at most.
/// </summary>
[GrainType("surface")]
internal sealed class SurfaceGrain(
    [PersistentState("surface")] IPersistentState<Stored<ControllerSurface>> storage,
    ComputePool pool) : Grain, ISurfaceGrain
{
    private IGrainTimer? _timer;

    public Task<ControllerSurface> Require(ControllerSetting controller)
    {
        ControllerSurface SoFar() => storage.State.Open() ?? new(controller, []);
        if (!SoFar().IsComplete())
        {
            _timer ??= this.RegisterGrainTimer(
                cancel => Step(SoFar(), cancel),
                new GrainTimerCreationOptions(TimeSpan.Zero, TimeSpan.Zero) { Interleave = true, KeepAlive = true });
        }

        return Task.FromResult(SoFar());
    }

    /// <summary>After a failure it rests until it is next required.</summary>
    private async Task Step(ControllerSurface surface, CancellationToken cancel)
    {
        var goesOn = false;
        try
        {
            var next = Enumerable.Range(0, ControllerSurface.NodeCount).Skip(surface.Nodes.Length);
            var nodes = await Task.WhenAll(next.Take(Environment.ProcessorCount).Select(node =>
                pool.Run(() => ControllerSurfaceBuilder.Node(surface.Controller, node, cancel), cancel)));
            surface = surface with { Nodes = surface.Nodes.AddRange(nodes) };
            await storage.Save(surface);
            goesOn = !surface.IsComplete();
        }
        finally
        {
            if (!goesOn)
            {
                _timer?.Dispose();
                _timer = null;
            }
        }
    }
}
