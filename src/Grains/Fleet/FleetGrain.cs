using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Fleet;

internal sealed record FleetGrainState(ImmutableArray<string> Farms, ImmutableArray<string> Studies);

[GrainType("fleet")]
internal sealed class FleetGrain([PersistentState("fleet")] IPersistentState<Stored<FleetGrainState>> storage)
    : Grain, IFleetGrain, IFleetRegisterGrain
{
    private FleetGrainState State => storage.State.Open() ?? new([], []);

    private ImmutableArray<string> Farms => State.Farms;

    public Task<ImmutableArray<string>> GetFarmNames() => Task.FromResult(Farms);

    public async Task<ImmutableArray<FarmHealth>> GetHealth() =>
        [.. await Task.WhenAll(Farms.Select(name => GrainFactory.GetGrain<IFarmGrain>(name).GetHealth()))];

    public Task Register(string name) => Farms.Contains(name)
        ? Task.CompletedTask
        : storage.Save(State with { Farms = Farms.Add(name).Sort(StringComparer.Ordinal) });

    public Task RegisterStudy(string id) =>
        State.Studies.Contains(id) ? Task.CompletedTask : storage.Save(State with { Studies = State.Studies.Add(id) });

    public Task<ImmutableArray<string>> GetStudies() => Task.FromResult(State.Studies);

    /// <summary>The name goes first: after a crash in between, no listed farm is missing.</summary>
    public async Task DeleteFarm(string name)
    {
        var listed = Farms.Contains(name);
        if (listed)
        {
            await storage.Save(State with { Farms = Farms.Remove(name) });
        }

        if (!await GrainFactory.GetGrain<IFarmIntakeGrain>(name).Delete() && !listed)
        {
            throw new NotFoundException($"There is no farm '{name}'. {Mends.ListFarms}.");
        }
    }
}
