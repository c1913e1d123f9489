using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Studies;

[GrainType("surface")]
internal sealed class SurfaceGrain(
    [PersistentState("surface")] IPersistentState<Stored<ControllerSurface>> storage,
    ComputePool pool) : SurfaceJob<ControllerSurface>(storage), ISurfaceGrain
{
    public Task<ControllerSurface> Require(ControllerSetting controller) => Resume(new(controller, []));

    protected override bool HasWorkLeft(ControllerSurface surface) => !surface.IsComplete();

    protected override async Task<ControllerSurface> Extend(ControllerSurface surface, CancellationToken cancel)
    {
        var nodes = await Task.WhenAll(NextParts(surface.Nodes.Length, ControllerSurface.NodeCount).Select(node =>
            pool.Run(() => ControllerSurfaceBuilder.Node(surface.Controller, node, cancel), cancel)));
        return surface with { Nodes = surface.Nodes.AddRange(nodes) };
    }
}
