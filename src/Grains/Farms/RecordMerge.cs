using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>One turbine's batches laid over its stored days, ready to commit.</summary>
/// <param name="Changes">The days that differ afterwards, in order.</param>
internal sealed record RecordMerge(TurbineImport Import, List<HistoryChange> Changes)
{
    private const int DaysARead = 64;

    /// <summary>
    /// Live records wait on the store, so their turbines go side by side. Years of them would fill the memory.
    /// </summary>
    private const int BytesAtOnce = 4 << 20;

    /// <summary>In order of the turbines' names.</summary>
    public static async Task<List<RecordMerge>> PrepareAll(
        FarmHistory history, FarmDefinition farm, ILookup<string, RecordPacket> turbines)
    {
        var largest = turbines.Max(packets => (long?)packets.Sum(packet => packet.Parts.LongLength)) ?? 1;
        var atOnce = (int)Math.Max(Environment.ProcessorCount, BytesAtOnce / largest);
        var merges = new List<RecordMerge>();
        foreach (var some in turbines.OrderBy(turbine => turbine.Key, StringComparer.Ordinal).Chunk(atOnce))
        {
            merges.AddRange(await Task.WhenAll(
                some.Select(packets => Task.Run(() => Prepare(history.Records(packets.Key), farm, packets)))));
        }

        return merges;
    }

    private static async Task<RecordMerge> Prepare(
        Series<ScadaPart[]> stored, FarmDefinition farm, IGrouping<string, RecordPacket> packets)
    {
        var pieces = packets.SelectMany(packet => Pieces(packet.Unpack(), farm)).ToList();
        var total = default(MergeTally);
        var changes = new List<HistoryChange>();
        var byDay = pieces.GroupBy(piece => piece.Parts[0].Start.Day()).OrderBy(day => day.Key);
        foreach (var days in byDay.Chunk(DaysARead))
        {
            var blocks = (await stored.Read(days[0].Key, days[^1].Key)).ToDictionary();
            foreach (var day in days)
            {
                var (parts, tally) = DayBlock.Merged(blocks.GetValueOrDefault(day.Key, []), [.. day]);
                changes.AddRange(tally.ChangedAnything ? [stored.Put(day.Key, parts)] : []);
                total += tally;
            }
        }

        var import = new TurbineImport(
            packets.Key,
            pieces.Min(piece => piece.Parts[0].Interval),
            pieces.Max(piece => piece.Parts[^1].Interval),
            total.Added,
            total.Repeated,
            total.Replaced,
            total.Completed);
        return new(import, changes);
    }

    /// <summary>A batch day by day, if its farm admits it.</summary>
    private static IEnumerable<(ScadaPart[] Parts, ChannelSet Channels)> Pieces(RecordBatch batch, FarmDefinition farm)
    {
        var parts = batch.Parts();
        farm.Admit(batch, parts);
        for (var (from, to) = (0, 1); from < parts.Length; from = to++)
        {
            while (to < parts.Length && parts[to].Start.Day() == parts[from].Start.Day())
            {
                to++;
            }

            yield return (parts[from..to], batch.Channels);
        }
    }
}
