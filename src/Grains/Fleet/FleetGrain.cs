using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Fleet;

internal sealed record FleetGrainState(ImmutableArray<string> Farms);

[GrainType("fleet")]
internal sealed class FleetGrain([PersistentState("fleet")] IPersistentState<Stored<FleetGrainState>> storage)
    : Grain, IFleetGrain, IFleetRegisterGrain
{
    private ImmutableArray<string> Farms => storage.State.Open()?.Farms ?? [];

    public Task<ImmutableArray<string>> GetFarmNames() => Task.FromResult(Farms);

    public async Task<ImmutableArray<FarmHealth>> GetHealth() =>
        [.. await Task.WhenAll(Farms.Select(name => GrainFactory.GetGrain<IFarmGrain>(name).GetHealth()))];

    public Task Register(string name) =>
        Farms.Contains(name) ? Task.CompletedTask : storage.Save(new(Farms.Add(name).Sort(StringComparer.Ordinal)));

    /// <summary>The name goes first: after a crash in between, no listed farm is missing.</summary>
    public async Task DeleteFarm(string name)
    {
        var listed = Farms.Contains(name);
        if (listed)
        {
            await storage.Save(new(Farms.Remove(name)));
        }

        if (!await GrainFactory.GetGrain<IFarmIntakeGrain>(name).Delete() && !listed)
        {
            throw new NotFoundException($"There is no farm '{name}'. 'farmtwin farm list' shows the farms.");
        }
    }
}
