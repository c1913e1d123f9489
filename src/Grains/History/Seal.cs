using System.Buffers.Binary;
using System.IO.Hashing;

namespace FarmTwin.Grains.History;

/// <summary>The checksum that each value of the history is stored with.</summary>
/// <remarks>
/// A sealed value is a mark, the value, and the CRC-32 of its day's number and itself. Values from before there were
/// seals begin with a brace or a small format byte, and no single flipped bit makes the mark one of those.
/// </remarks>
internal static class Seal
{
    private const byte Mark = 0xFE;
    private const int SumBytes = sizeof(uint);

    public static byte[] Close(DateOnly day, ReadOnlySpan<byte> value)
    {
        var closed = GC.AllocateUninitializedArray<byte>(1 + value.Length + SumBytes);
        closed[0] = Mark;
        value.CopyTo(closed.AsSpan(1));
        BinaryPrimitives.WriteUInt32LittleEndian(closed.AsSpan(^SumBytes), Sum(day, value));
        return closed;
    }

    public static bool IsAbsent(byte[] stored) => stored is [(byte)'{' or 1 or 2, ..];

    public static bool IsBroken(DateOnly day, byte[] stored) => !IsAbsent(stored)
        && (stored is not [Mark, _, _, _, _, ..]
            || Sum(
                day, stored.AsSpan(1..^SumBytes)) != BinaryPrimitives.ReadUInt32LittleEndian(stored.AsSpan(^SumBytes)));

    /// <exception cref="InvalidDataException">It is broken.</exception>
    public static byte[] Open(DateOnly day, byte[] stored)
    {
        if (IsBroken(day, stored))
        {
            throw new InvalidDataException("Its checksum is wrong.");
        }

        return IsAbsent(stored) ? stored : stored[1..^SumBytes];
    }

    private static uint Sum(DateOnly day, ReadOnlySpan<byte> value) => Crc32.HashToUInt32(value) ^ (uint)day.DayNumber;
}
