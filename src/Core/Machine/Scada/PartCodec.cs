using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FarmTwin.Core.Scada;

/// <summary>
/// Parts as bytes, for the store and for messages. Little-endian: a format byte and a count, then the parts. A part
/// begins with 1 if it starts where the one before ends and is like it. Else it begins with 0, its Unix start (8
/// bytes), its seconds (2) and the bits of the channels present (4). A float for each of those follows and, if the top
/// bit is set too, the length (2) and the bytes of its rows' histogram.
/// </summary>
internal static class PartCodec
{
    private const byte Format = 1;
    private const uint HasRows = 1u << 31;

    public static byte[] Encode(IReadOnlyCollection<ScadaPart> parts)
    {
        var bytes = new ArrayBufferWriter<byte>(5 + 48 * parts.Count);
        Write(bytes, Format);
        Write(bytes, parts.Count);
        (DateTime Start, int Seconds, uint Bits) expected = default;
        foreach (var (start, seconds, readings, rows) in parts)
        {
            var bits = readings.Present.Bits | (rows is null ? 0 : HasRows);
            var follows = (start, seconds, bits) == expected;
            Write(bytes, follows);
            if (!follows)
            {
                Write(bytes, (start - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerSecond);
                Write(bytes, (ushort)seconds);
                Write(bytes, bits);
            }

            for (var left = readings.Present.Bits; left != 0; left &= left - 1)
            {
                Write(bytes, (float)readings[Lowest(left)]!.Value);
            }

            if (rows is not null)
            {
                Write(bytes, (ushort)rows.Bytes.Length);
                bytes.Write(rows.Bytes);
            }

            expected = (start.AddTicks(seconds * TimeSpan.TicksPerSecond), seconds, bits);
        }

        return bytes.WrittenSpan.ToArray();
    }

    public static ScadaPart[] Decode(byte[] encoded)
    {
        ReadOnlySpan<byte> bytes = encoded;
        if (Read<byte>(ref bytes) is var format and not Format)
        {
            throw new InvalidDataException($"Records in format {format} need a newer FarmTwin.");
        }

        var parts = new ScadaPart[Read<int>(ref bytes)];
        var unix = 0L;
        var seconds = 0;
        var bits = 0u;
        for (var i = 0; i < parts.Length; i++)
        {
            (unix, seconds, bits) = Read<bool>(ref bytes)
                ? (unix + seconds, seconds, bits)
                : (Read<long>(ref bytes), Read<ushort>(ref bytes), Read<uint>(ref bytes));
            var readings = default(Readings);
            for (var left = bits & ~HasRows; left != 0; left &= left - 1)
            {
                readings.Set(Lowest(left), Read<float>(ref bytes));
            }

            OperatingHistogram? rows = (bits & HasRows) == 0
                ? null
                : new([.. Take(ref bytes, Read<ushort>(ref bytes))]);
            parts[i] = new(DateTime.UnixEpoch.AddTicks(unix * TimeSpan.TicksPerSecond), seconds, readings, rows);
        }

        return parts;
    }

    private static void Write<T>(ArrayBufferWriter<byte> bytes, T value)
        where T : unmanaged
    {
        MemoryMarshal.Write(bytes.GetSpan(Unsafe.SizeOf<T>()), value);
        bytes.Advance(Unsafe.SizeOf<T>());
    }

    private static T Read<T>(ref ReadOnlySpan<byte> bytes)
        where T : unmanaged => MemoryMarshal.Read<T>(Take(ref bytes, Unsafe.SizeOf<T>()));

    private static ReadOnlySpan<byte> Take(ref ReadOnlySpan<byte> bytes, int count)
    {
        var taken = bytes[..count];
        bytes = bytes[count..];
        return taken;
    }

    private static Channel Lowest(uint bits) => (Channel)BitOperations.TrailingZeroCount(bits);
}
