using FarmTwin.Core.Life;

namespace FarmTwin.Grains.Interfaces;

/// <summary>A batch of loads, packed for the wire.</summary>
[GenerateSerializer, Immutable, Alias("load-packet")]
internal sealed record LoadPacket(
    [property: Id(0)] LoadKind Kind,
    [property: Id(1)] string Channel,
    [property: Id(2)] bool IsUnitStated,
    [property: Id(3)] Dictionary<DateOnly, byte[]> Days,
    [property: Id(4)] bool IsOptional)
{
    public static LoadPacket Pack(LoadBatch batch) => new(
        batch.Kind,
        batch.Channel,
        batch.IsUnitStated,
        batch.Days.ToDictionary(day => day.Key, day => day.Value.Encode()),
        batch.IsOptional);

    public LoadBatch Unpack() =>
        new(Kind, Channel, IsUnitStated, new(Days.ToDictionary(day => day.Key, day => LoadLine.Decode(day.Value))))
        {
            IsOptional = IsOptional,
        };
}
