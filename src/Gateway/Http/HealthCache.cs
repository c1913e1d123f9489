using System.Collections.Concurrent;
using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Http;

/// <summary>A farm's health as it was under one stamp, and the same as the API's JSON.</summary>
internal sealed record StampedHealth(Guid Stamp, FarmHealth Health)
{
    public byte[] Json => field ??= JsonSerializer.SerializeToUtf8Bytes(Health, ApiJson.Options);
}

/// <summary>
/// Keeps each farm's health until its stamp changes. The farm is asked every time, so no answer is ever stale, whoever
/// has written to it.
/// </summary>
internal sealed class HealthCache(IGrainFactory grains)
{
    private readonly ConcurrentDictionary<string, StampedHealth> _farms = [];

    public async Task<StampedHealth> Of(NamedFarm farm)
    {
        var grain = await farm.UpToDate();
        var stamp = await farm.Intake.GetStamp();
        return _farms.TryGetValue(farm.Name, out var known) && known.Stamp == stamp
            ? known
            : _farms[farm.Name] = new(stamp, await grain.GetHealth());
    }

    /// <param name="only">One farm's name, or null for all.</param>
    public async Task<ImmutableArray<FarmHealth>> OfFleet(string? only = null)
    {
        if (only is not null)
        {
            return [(await Of(new(Names.Checked(only, "farm"), grains))).Health];
        }

        var names = await grains.GetGrain<IFleetGrain>(0).GetFarmNames();
        foreach (var gone in _farms.Keys.Except(names))
        {
            _farms.TryRemove(gone, out _);
        }

        return [.. (await Task.WhenAll(names.Select(IfStillThere))).OfType<FarmHealth>()];
    }

    private async Task<FarmHealth?> IfStillThere(string name)
    {
        try
        {
            return (await Of(new(name, grains))).Health;
        }
        catch (NotFoundException)
        {
            return null;
        }
    }
}
