using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;
using Orleans.Concurrency;

namespace FarmTwin.Grains.Fleet;

internal sealed record FleetGrainState(ImmutableArray<string> Farms, ImmutableArray<string> Studies);

/// <summary>
/// Reentrant, so that no call waits while another one waits for a farm. Changes of the lists take turns.
/// </summary>
[GrainType("fleet"), Reentrant]
internal sealed class FleetGrain([PersistentState("fleet")] IPersistentState<Stored<FleetGrainState>> storage)
    : Grain, IFleetGrain, IFleetRegisterGrain
{
    private readonly Turns _changes = new();

    private FleetGrainState State => storage.State.Open() ?? new([], []);

    public Task<ImmutableArray<string>> GetFarmNames() => Task.FromResult(State.Farms);

    public Task<ImmutableArray<FarmHealth>> GetHealth() => FleetReads.OfEach(State.Farms, async name =>
        (await GrainFactory.GetGrain<IFarmQueryGrain>(name).GetHealthEdition(known: null, isForFleet: true)).Health!);

    public Task Register(string name) => _changes.Take(async () =>
    {
        if (!State.Farms.Contains(name))
        {
            await storage.Save(State with { Farms = State.Farms.Add(name).Sort(StringComparer.Ordinal) });
        }
    });

    public Task RegisterStudy(string id) => _changes.Take(async () =>
    {
        if (!State.Studies.Contains(id))
        {
            await storage.Save(State with { Studies = State.Studies.Add(id) });
        }
    });

    public Task<ImmutableArray<string>> GetStudies() => Task.FromResult(State.Studies);

    /// <summary>The name goes first: after a crash in between, no listed farm is missing.</summary>
    public async Task DeleteFarm(string name)
    {
        // A farm that this program refuses to open must stay in the list.
        await GrainFactory.GetGrain<IFarmQueryGrain>(name).GetStamp();
        var wasListed = await _changes.Take(() => Unlist(name));
        if (!await GrainFactory.GetGrain<IIntakeGrain>(name).Delete() && !wasListed)
        {
            throw new NotFoundException($"There is no farm '{name}'. {Mends.ListFarms}.");
        }
    }

    private async Task<bool> Unlist(string name)
    {
        var isListed = State.Farms.Contains(name);
        if (isListed)
        {
            await storage.Save(State with { Farms = State.Farms.Remove(name) });
        }

        return isListed;
    }
}
