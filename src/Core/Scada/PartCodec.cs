using System.Numerics;

namespace FarmTwin.Core.Scada;

/// <summary>
/// Parts as bytes, for the store and for messages. Little-endian: a format byte and a count, then for each part its
/// Unix start (8 bytes), its seconds (2), the bits of the channels present (4) and a float for each of those.
/// </summary>
internal static class PartCodec
{
    private const byte Format = 1;

    public static byte[] Encode(IReadOnlyCollection<ScadaPart> parts)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Format);
        writer.Write(parts.Count);
        foreach (var (start, seconds, readings) in parts)
        {
            writer.Write((start - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerSecond);
            writer.Write((ushort)seconds);
            writer.Write(readings.Present.Bits);
            for (var bits = readings.Present.Bits; bits != 0; bits &= bits - 1)
            {
                writer.Write((float)readings[Lowest(bits)]!.Value);
            }
        }

        return stream.ToArray();
    }

    public static ScadaPart[] Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        if (reader.ReadByte() is var format and not Format)
        {
            throw new InvalidDataException($"Records in format {format} need a newer FarmTwin.");
        }

        var parts = new ScadaPart[reader.ReadInt32()];
        for (var i = 0; i < parts.Length; i++)
        {
            var start = DateTime.UnixEpoch.AddTicks(reader.ReadInt64() * TimeSpan.TicksPerSecond);
            var seconds = reader.ReadUInt16();
            var readings = default(Readings);
            for (var bits = reader.ReadUInt32(); bits != 0; bits &= bits - 1)
            {
                readings.Set(Lowest(bits), reader.ReadSingle());
            }

            parts[i] = new(start, seconds, readings);
        }

        return parts;
    }

    private static Channel Lowest(uint bits) => (Channel)BitOperations.TrailingZeroCount(bits);
}
