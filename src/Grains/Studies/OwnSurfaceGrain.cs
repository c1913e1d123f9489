using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Studies;

[GrainType("own-surface")]
internal sealed class OwnSurfaceGrain(
    [PersistentState("own-surface")] IPersistentState<Stored<OwnSurface>> storage,
    ComputePool pool) : SurfaceJob<OwnSurface>(storage), IOwnSurfaceGrain
{
    public Task<OwnSurface> Require(OwnSurface wanted) => Resume(wanted);

    protected override bool HasWorkLeft(OwnSurface surface) => surface.IsAwaited();

    protected override async Task<OwnSurface> Extend(OwnSurface surface, CancellationToken cancel)
    {
        try
        {
            var rows = await Task.WhenAll(NextParts(surface.Rows.Length, OwnSurface.Grid.WindsMs.Length).Select(row =>
                pool.Run(() => OwnSurfaceBuilder.Row(surface, row, cancel), cancel)));
            return surface with { Rows = surface.Rows.AddRange(rows) };
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or OutOfMemoryException))
        {
            // The same figures would fail the same way at every try.
            return surface with { Failure = failure.Message };
        }
    }
}
