using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;

namespace FarmTwin.Grains.Interfaces;

/// <summary>A batch of loads, packed for the wire.</summary>
[GenerateSerializer, Immutable, Alias("load-packet")]
internal sealed record LoadPacket(
    [property: Id(0)] Component Component,
    [property: Id(1)] string Channel,
    [property: Id(2)] bool IsUnitStated,
    [property: Id(3)] Dictionary<DateOnly, byte[]> Days)
{
    public static LoadPacket Pack(LoadBatch batch) => new(
        batch.Component, batch.Channel, batch.IsUnitStated, batch.Days.ToDictionary(d => d.Key, d => d.Value.Encode()));

    public LoadBatch Unpack() =>
        new(Component, Channel, IsUnitStated, new(Days.ToDictionary(d => d.Key, d => LoadLine.Decode(d.Value))));
}
