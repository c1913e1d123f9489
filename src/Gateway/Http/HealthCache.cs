using System.Collections.Concurrent;
using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Http;

/// <summary>One edition of a farm's health, and the same as the API's JSON.</summary>
internal sealed record CachedHealth(string Edition, FarmHealth Health)
{
    public byte[] Json => field ??= JsonSerializer.SerializeToUtf8Bytes(Health, ApiJson.Options);
}

/// <summary>
/// Keeps each farm's health until the farm has another edition. The farm is asked every time, so no answer is ever
/// staler than the farm's own, whoever has written to it.
/// </summary>
internal sealed class HealthCache(IGrainFactory grains)
{
    private readonly ConcurrentDictionary<string, CachedHealth> _farms = [];

    public Task<CachedHealth> Of(NamedFarm farm) => Of(farm.Name, isForFleet: false);

    /// <summary>Refuses a turbine that the farm does not have, or that has no records.</summary>
    public async Task<TurbineHealth> Turbine(NamedFarm farm, string id)
    {
        var turbines = (await Of(farm)).Health.Turbines;
        return turbines.FirstOrDefault(turbine => turbine.Id == id) ?? throw new NotFoundException(
            $"The farm has no turbine '{id}'. It has: {Names.List(turbines.Select(turbine => turbine.Id))}.");
    }

    /// <param name="only">One farm's name, or null for all.</param>
    public async Task<ImmutableArray<FarmHealth>> OfFleet(string? only = null)
    {
        if (only is not null)
        {
            return [(await Of(Names.Checked(only, "farm"), isForFleet: false)).Health];
        }

        var names = await grains.GetGrain<IFleetGrain>(0).GetFarmNames();
        foreach (var gone in _farms.Keys.Except(names))
        {
            _farms.TryRemove(gone, out _);
        }

        return await FleetReads.OfEach(names, async name => (await Of(name, isForFleet: true)).Health);
    }

    private async Task<CachedHealth> Of(string farm, bool isForFleet)
    {
        var grain = grains.GetGrain<IFarmQueryGrain>(farm);
        var known = _farms.GetValueOrDefault(farm);
        var answer = await grain.GetHealthEdition(known?.Edition, isForFleet);
        return answer.Health is null ? known! : _farms[farm] = new(answer.Edition, answer.Health);
    }
}
