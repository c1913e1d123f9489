using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Status;
using FarmTwin.Grains.Corrections;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Intake;

/// <summary>One turbine's new log rows laid over its stored ones, ready to commit.</summary>
/// <param name="Changed">The days that must be folded again; null for none.</param>
/// <param name="Uncategorised">The codes among the new rows that may be stops, and have no category.</param>
internal sealed record LogMerge(
    LogImport Import, List<HistoryChange> Changes, ChangedDays? Changed, List<string> Uncategorised)
{
    public static async Task<(LogMerge[] Logs, List<string> Notices)> PrepareAll(
        FarmHistory history, FarmDefinition farm, StatusLogs logs, int import)
    {
        var notices = new List<string>();
        var turbines = logs.ByTurbine(farm, notices).OrderBy(rows => rows.Key, Names.Order);
        var merges =
            await Task.WhenAll(turbines.Select(rows => Task.Run(() => Prepare(history, farm.Codes, rows, import))));
        if (Names.List(merges.SelectMany(merge => merge.Uncategorised).Distinct()) is { Length: > 0 } codes)
        {
            notices.Add($"These codes have no category, and so explain no stop: {codes}. Import a table with the "
                + "columns code and category to give them one.");
        }

        return (merges, notices);
    }

    private static async Task<LogMerge> Prepare(
        FarmHistory history, CodeTable codes, IGrouping<string, StatusEntry> rows, int import)
    {
        // A row that ends others may end one of any age.
        var first = rows.Min(row => row.Start);
        var from = rows.All(row => row.Form == StatusForm.Interval) ? first.Day() : DateOnly.MinValue;
        var stops = await history.Stops(rows.Key).Read(from);
        var messages = await history.Messages(rows.Key).Read(from);
        var (entries, tally) = StatusMerge.Of(stops.Concat(messages).SelectMany(day => day.Value), rows);

        var isMessage = entries.ToLookup(entry => entry.Kind == StatusKind.Message);
        var differing = stops.SelectMany(day => day.Value).ToHashSet();
        differing.SymmetricExceptWith(isMessage[false]);
        var counted = rows.Distinct().ToLookup(row => row.CategoryBy(codes));
        return new(
            new(
                rows.Key,
                first,
                rows.Max(row => row.End ?? row.Start),
                tally.Added,
                tally.Repeated,
                tally.Replaced,
                tally.Completed,
                counted.Where(category => category.Key is not null).Sum(category => category.Count())),
            [
                .. Rewritten(history.Stops(rows.Key), stops, isMessage[false], import),
                .. Rewritten(history.Messages(rows.Key), messages, isMessage[true], import),
            ],
            differing.Count == 0
                ? null
                : new(rows.Key, differing.Min(one => one.Start).Day(), differing.Max(one => one.End
                    ?? one.Start).Day()),
            [
                .. rows.Where(row => row is { Category: null, Kind: not StatusKind.Message, Form: not StatusForm.Off })
                    .Where(row => codes.Of(row) is null)
                    .Select(row => row.Name()),
            ]);
    }

    /// <summary>The changes, and for an undo each day that they change as it was.</summary>
    private static IEnumerable<HistoryChange> Rewritten(
        Series<ImmutableArray<StatusEntry>> series,
        List<(DateOnly Day, ImmutableArray<StatusEntry> Value)> stored,
        IEnumerable<StatusEntry> entries,
        int import)
    {
        var before = stored.ToDictionary();
        return StoredLog.Rewritten(series, stored, entries).SelectMany(change =>
            new[] { change, series.ReplacedBy(import).Put(change.Day, before.GetValueOrDefault(change.Day, [])) });
    }
}
