using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using Orleans.Concurrency;

namespace FarmTwin.Grains.Fleet;

[GrainType("probe"), StatelessWorker]
internal sealed class ProbeGrain(IHistoryStore store) : Grain, IProbeGrain
{
    /// <summary>One damaged farm leaves the twin ready for the others. A list of farms that is lost does not.</summary>
    public async Task ReachStore()
    {
        await store.ReadLatest(new(Farm: "", Turbine: "", "probe"), default);
        await GrainFactory.GetGrain<IFleetGrain>(0).GetFarmNames();
    }
}
