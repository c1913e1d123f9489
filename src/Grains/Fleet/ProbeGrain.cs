using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using Orleans.Concurrency;

namespace FarmTwin.Grains.Fleet;

[GrainType("probe"), StatelessWorker]
internal sealed class ProbeGrain(IHistoryStore store) : Grain, IProbeGrain
{
    public Task ReachStore() => store.ReadLatest(new(Farm: "", Turbine: "", "probe"), default);
}
