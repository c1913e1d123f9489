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
internal sealed class FleetGrain(
    [PersistentState("fleet")] IPersistentState<Stored<FleetGrainState>> storage, IHistoryStore store)
    : Grain, IFleetGrain, IFleetRegisterGrain, IIncomingGrainCallFilter
{
    private readonly Turns _changes = new();

    private FleetGrainState State => storage.State.Open() ?? new([], []);

    private OneValue<string?> Copy => new FarmHistory(store, farm: "").FleetCopy;

    /// <summary>Every farm is found through these lists, so the history has a copy of them.</summary>
    public async Task Invoke(IIncomingGrainCallContext context)
    {
        if (storage.State.IsDamaged)
        {
            await _changes.Take(async () =>
            {
                var copy = await Copy.ReadOr(null) ?? throw new DamagedException(
                    "The stored list of farms is damaged. Back each up by its name, and restore into a new store.");
                await storage.Save(Stored<FleetGrainState>.Parse(copy).Open()!);
            });
        }

        await context.Invoke();
    }

    public Task<ImmutableArray<string>> GetFarmNames() => Task.FromResult(State.Farms);

    public Task<ImmutableArray<FarmHealth>> GetHealth() => FleetReads.OfEach(State.Farms, async name =>
        (await GrainFactory.GetGrain<IFarmQueryGrain>(name).GetHealthEdition(known: null, isForFleet: true)).Health!);

    public Task Register(string name) => _changes.Take(async () =>
    {
        if (!State.Farms.Contains(name))
        {
            await Save(State with { Farms = State.Farms.Add(name).Sort(StringComparer.Ordinal) });
        }
    });

    public Task RegisterStudy(string id) => _changes.Take(async () =>
    {
        if (!State.Studies.Contains(id))
        {
            await Save(State with { Studies = State.Studies.Add(id) });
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

    private async Task Save(FleetGrainState next)
    {
        await store.Write([Copy.Put(Stored<FleetGrainState>.Text(next))]);
        await storage.Save(next);
    }

    private async Task<bool> Unlist(string name)
    {
        var isListed = State.Farms.Contains(name);
        if (isListed)
        {
            await Save(State with { Farms = State.Farms.Remove(name) });
        }

        return isListed;
    }
}
