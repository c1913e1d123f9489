using System.Numerics;

namespace FarmTwin.Core.Scada;

/// <summary>
/// Parts as bytes, for the store and for messages. Little-endian: a format byte and a count, then for each part its
/// Unix start (8 bytes), its seconds (2), the bits of the channels present (4) and a float for each of those. If
/// the top bit is set too, the length (2) and the bytes of its rows' histogram follow.
/// </summary>
internal static class PartCodec
{
    private const byte Format = 1;
    private const uint HasRows = 1u << 31;

    public static byte[] Encode(IReadOnlyCollection<ScadaPart> parts)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Format);
        writer.Write(parts.Count);
        foreach (var (start, seconds, readings, rows) in parts)
        {
            writer.Write((start - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerSecond);
            writer.Write((ushort)seconds);
            writer.Write(readings.Present.Bits | (rows is null ? 0 : HasRows));
            for (var bits = readings.Present.Bits; bits != 0; bits &= bits - 1)
            {
                writer.Write((float)readings[Lowest(bits)]!.Value);
            }

            if (rows is not null)
            {
                writer.Write((ushort)rows.Bytes.Length);
                writer.Write(rows.Bytes);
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
            var (readings, present) = (default(Readings), reader.ReadUInt32());
            for (var bits = present & ~HasRows; bits != 0; bits &= bits - 1)
            {
                readings.Set(Lowest(bits), reader.ReadSingle());
            }

            OperatingHistogram? rows = (present & HasRows) == 0 ? null : new(reader.ReadBytes(reader.ReadUInt16()));
            parts[i] = new(start, seconds, readings, rows);
        }

        return parts;
    }

    private static Channel Lowest(uint bits) => (Channel)BitOperations.TrailingZeroCount(bits);
}
