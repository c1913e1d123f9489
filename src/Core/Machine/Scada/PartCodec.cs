using System.Runtime.InteropServices;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada.Blocks;

namespace FarmTwin.Core.Scada;

/// <summary>Parts as a block of columns, for the store and for messages.</summary>
/// <remarks>
/// The body holds the runs of parts that follow each other, the number of channels, a column for each, and last the
/// histograms of the parts that have one, each after its part's index. A column is the channel's number, a bit for each
/// part that has a value (none if all have), and those values as floats.
/// </remarks>
internal static class PartCodec
{
    public static byte[] Encode(ReadOnlySpan<ScadaPart> parts)
    {
        var channels = default(ChannelSet);
        foreach (ref readonly var part in parts)
        {
            channels = channels.Union(part.Readings.Present);
        }

        var columns = channels.Members().ToList();
        var block = new BlockWriter(expectedBytes: 64 + columns.Count * (32 + sizeof(float) * parts.Length));
        block.WriteAll<TimeRun>(CollectionsMarshal.AsSpan(TimeRuns(parts)));
        block.Write((byte)columns.Count);
        var values = new float[parts.Length];
        foreach (var channel in columns)
        {
            WriteColumn(block, parts, channel, values);
        }

        for (var index = 0; index < parts.Length; index++)
        {
            if (parts[index].Rows is { } rows)
            {
                block.Write(index);
                block.WriteAll<byte>(rows.Bytes);
            }
        }

        return block.Seal();
    }

    public static ScadaPart[] Decode(byte[] encoded) => Decode(encoded, ChannelSet.All);

    /// <param name="wanted">The columns of other channels are passed over.</param>
    public static ScadaPart[] Decode(byte[] encoded, ChannelSet wanted)
    {
        var block = BlockReader.Open(encoded);
        var parts = EmptyParts(block.ReadAll<TimeRun>());
        for (var left = block.Read<byte>(); left > 0; left--)
        {
            var channel = (Channel)block.Read<byte>();
            var hasValue = block.ReadAll<byte>();
            var values = block.ReadAll<float>();
            if ((int)channel >= ChannelTable.Count)
            {
                throw new InvalidDataException($"It has channel {channel}, which needs a newer FarmTwin.");
            }

            if (wanted.Contains(channel))
            {
                Fill(parts, channel, hasValue, values);
            }
        }

        while (!block.IsAtEnd)
        {
            ref var part = ref parts[block.Read<int>()];
            part = part with { Rows = new([.. block.ReadAll<byte>()]) };
        }

        return parts;
    }

    private static List<TimeRun> TimeRuns(ReadOnlySpan<ScadaPart> parts)
    {
        var runs = new List<TimeRun>();
        foreach (var run in parts.Runs(Follows))
        {
            var first = parts[run.Start];
            runs.Add(new((long)first.Start.UnixSeconds(), first.Seconds, parts[run].Length));
        }

        return runs;
    }

    private static bool Follows(in ScadaPart before, in ScadaPart next) =>
        next.Start == before.End && next.Seconds == before.Seconds;

    private static void WriteColumn(BlockWriter block, ReadOnlySpan<ScadaPart> parts, Channel channel, float[] values)
    {
        var hasValue = new byte[(parts.Length + 7) / 8];
        var count = 0;
        for (var index = 0; index < parts.Length; index++)
        {
            if (parts[index].Readings[channel] is { } value)
            {
                hasValue[index / 8] |= (byte)(1 << (index % 8));
                values[count++] = (float)value;
            }
        }

        block.Write((byte)channel);
        block.WriteAll<byte>(count == parts.Length ? [] : hasValue);
        block.WriteAll<float>(values.AsSpan(0, count));
    }

    private static ScadaPart[] EmptyParts(ReadOnlySpan<TimeRun> runs)
    {
        var total = 0;
        foreach (var run in runs)
        {
            total += run.Parts;
        }

        var parts = new ScadaPart[total];
        var next = 0;
        foreach (var (unixStart, seconds, count) in runs)
        {
            for (var index = 0; index < count; index++)
            {
                var ticks = (unixStart + (long)index * seconds) * TimeSpan.TicksPerSecond;
                parts[next++] = new(DateTime.UnixEpoch.AddTicks(ticks), seconds, default);
            }
        }

        return parts;
    }

    private static void Fill(
        ScadaPart[] parts, Channel channel, ReadOnlySpan<byte> hasValue, ReadOnlySpan<float> values)
    {
        var next = 0;
        for (var index = 0; index < parts.Length; index++)
        {
            if (hasValue.IsEmpty || (hasValue[index / 8] & (1 << (index % 8))) != 0)
            {
                parts[index].Readings.Set(channel, values[next++]);
            }
        }
    }

    /// <summary>Parts of equal length, each of which starts where the one before ends. It is stored as it is.</summary>
    private readonly record struct TimeRun(long UnixStart, int Seconds, int Parts);
}
