using FarmTwin.Core.Loads;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>
/// The load surfaces of a farm's controllers. Until one has come, its turbines count as under the baseline.
/// </summary>
internal sealed partial class FarmGrain
{
    public async Task<ImmutableArray<SurfaceStatus>> CollectSurfaces()
    {
        var surfaces = await GrainFactory.RequireSurfaces(State.AwaitedSurfaces);
        foreach (var surface in surfaces.Where(surface => surface.IsComplete()))
        {
            var changes = (await GetEvents()).Where(change => change.Controller == surface.Controller);
            await Save(changes.Aggregate(
                State.With(surface), (state, change) => state.Changed(change.Turbine!, change.At.Day())));
        }

        return
        [
            .. State.Definition.Surfaces.Concat(surfaces.Where(surface => !surface.IsComplete()))
                .Select(surface => new SurfaceStatus(surface.Controller, Math.Round(surface.Progress(), 4))),
        ];
    }
}
