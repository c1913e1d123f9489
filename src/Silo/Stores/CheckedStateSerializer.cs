using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using Orleans.Storage;

namespace FarmTwin.Silo.Stores;

/// <summary>Writes grain state as JSON whose first field is the CRC-32 of all that follows it.</summary>
/// <remarks>
/// It stays JSON, so that an older program can still read its format and refuse it. State from before there were
/// checksums begins with its format.
/// </remarks>
internal sealed class CheckedStateSerializer : IGrainStorageSerializer
{
    private static readonly int HeadBytes = Head([]).Length;

    public BinaryData Serialize<T>(T? input)
    {
        var fields = JsonSerializer.SerializeToUtf8Bytes(input, TwinSerialization.Stored).AsSpan(1);
        return new([.. Head(fields), .. fields]);
    }

    public T Deserialize<T>(BinaryData input)
    {
        var stored = input.ToMemory().Span;
        var isSound = stored.StartsWith("{\"format\":"u8)
            || (stored.Length > HeadBytes && stored.StartsWith(Head(stored[HeadBytes..])));
        try
        {
            return isSound ? JsonSerializer.Deserialize<T>(stored, TwinSerialization.Stored)! : Damaged<T>();
        }
        catch (JsonException)
        {
            return Unreadable<T>(stored);
        }
    }

    private static byte[] Head(ReadOnlySpan<byte> fields) =>
        Encoding.ASCII.GetBytes($"{{\"checksum\":\"{Crc32.HashToUInt32(fields):x8}\",");

    /// <summary>
    /// State of a newer format may well not fit. It must be refused as newer, and never be written over.
    /// </summary>
    private static T Unreadable<T>(ReadOnlySpan<byte> stored)
    {
        var format = stored.StartsWith("{\"format\":"u8)
            ? StoreFormat.Current
            : JsonSerializer.Deserialize<Stored<JsonElement?>>(stored, TwinSerialization.Stored)!.Format;
        return format > StoreFormat.Current
            ? JsonSerializer.Deserialize<T>($$"""{"format": {{format}}}""", TwinSerialization.Stored)!
            : Damaged<T>();
    }

    private static T Damaged<T>() =>
        JsonSerializer.Deserialize<T>("""{"isDamaged": true}""", TwinSerialization.Stored)!;
}
