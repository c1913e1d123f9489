using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Farms;

/// <summary>One turbine's batches laid over its stored days, ready to commit.</summary>
/// <param name="Changes">The days that differ afterwards, in order.</param>
internal sealed record RecordMerge(TurbineImport Import, List<HistoryChange> Changes)
{
    public static async Task<RecordMerge> Prepare(Series<ScadaPart[]> stored, IReadOnlyList<RecordBatch> batches)
    {
        var days = from batch in batches
                   from parts in batch.Parts.GroupBy(part => part.Start.Day())
                   group (batch.Channels, Parts: parts) by parts.Key into day
                   orderby day.Key
                   select day;

        var (total, changes) = (default(MergeTally), new List<HistoryChange>());
        foreach (var day in days)
        {
            var block = new DayBlock((await stored.Read(day.Key, day.Key)).SelectMany(entry => entry.Value));
            var tally = day.Aggregate(
                default(MergeTally), (sum, piece) => sum + block.Merge(piece.Parts, piece.Channels));
            if (tally.ChangedAnything)
            {
                changes.Add(stored.Put(day.Key, [.. block.Parts]));
            }

            total += tally;
        }

        var import = new TurbineImport(
            batches[0].Turbine,
            batches.Min(batch => batch.Parts[0].Interval),
            batches.Max(batch => batch.Parts[^1].Interval),
            total.Added,
            total.Repeated,
            total.Replaced,
            total.Completed);
        return new(import, changes);
    }
}
