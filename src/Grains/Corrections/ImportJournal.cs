using FarmTwin.Core;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Farms;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Corrections;

/// <summary>A farm's log of imports in the store. It only prepares changes, for its caller to commit.</summary>
/// <param name="currentFacts">Asks the farm, for a log that has no start yet.</param>
internal sealed class ImportJournal(FarmHistory history, Func<Task<FarmFacts>> currentFacts)
{
    public async Task<int> NextId() => ((await history.Imports.LastDay())?.DayNumber ?? 0) + 1;

    public async Task<ImportLog> Read() => new(
        await history.ImportsStart.ReadOr(null) ?? new(0, await currentFacts()),
        [.. (await history.Imports.Read()).Select(day => day.Value)]);

    /// <summary>Null if the latest entry is not of this request.</summary>
    public async Task<int?> IdOf(Guid request)
    {
        try
        {
            return await history.Imports.ReadLatest(DateOnly.MaxValue) is var (_, latest) && latest.Request == request
                ? latest.Id
                : null;
        }
        catch (DamagedException)
        {
            return null;
        }
    }

    /// <summary>Call it before the farm is told of the entry. A damaged log starts anew, and stops no import.</summary>
    public async Task<List<HistoryChange>> Append(ImportEntry entry)
    {
        List<HistoryChange> changes;
        try
        {
            changes = entry.Id % ImportLog.TidiedEvery == 0 ? Tidy(await Read()) : [];
        }
        catch (DamagedException)
        {
            return [.. await Clear(), await StartBefore(entry), Put(entry)];
        }

        return entry.Id == 1 ? [await StartBefore(entry), Put(entry)] : [.. changes, Put(entry)];
    }

    public IEnumerable<HistoryChange> MarkUndone(ImportEntry entry) =>
    [
        .. ForgetReplaced(entry),
        Put(entry with { Kind = EntryKind.Undone, Statement = null, Times = [], Replacing = [], Logged = [] }),
    ];

    /// <summary>The imports so far stay listed, and can no longer be undone.</summary>
    public async Task<List<HistoryChange>> Close(FarmFacts after)
    {
        var entries = (await Read()).Entries;
        return entries is [.., var last]
            ? [.. entries.SelectMany(ForgetReplaced), history.ImportsStart.Put(new(last.Id, after))]
            : [];
    }

    public async Task<List<HistoryChange>> Clear() =>
    [
        .. from key in await history.ListSeries()
           where key.Role() == SeriesRole.ImportLog
           select new HistoryChange.Truncate(key, default),
    ];

    private async Task<HistoryChange> StartBefore(ImportEntry entry) =>
        history.ImportsStart.Put(new(entry.Id - 1, await currentFacts()));

    private HistoryChange Put(ImportEntry entry) => history.Imports.Put(DateOnly.FromDayNumber(entry.Id), entry);

    private List<HistoryChange> Tidy(ImportLog log)
    {
        var tidied = log.Tidied();
        var gone = log.Entries.Except(tidied.Entries).ToList();
        return
        [
            history.ImportsStart.Put(tidied.Start),
            .. gone.SelectMany(ForgetReplaced),
            .. gone.Select(entry => history.Imports.Remove(DateOnly.FromDayNumber(entry.Id))),
            .. tidied.Entries.Except(log.Entries).Select(Put),
        ];
    }

    private IEnumerable<HistoryChange> ForgetReplaced(ImportEntry entry)
    {
        HistoryChange Forget<T>(Series<T> series) => series.ReplacedBy(entry.Id).Truncate(default);
        return
        [
            .. entry.Replacing.SelectMany(id => new[] { Forget(history.Records(id)), Forget(history.Signals(id)) }),
            .. entry.Logged.SelectMany(id => new[] { Forget(history.Stops(id)), Forget(history.Messages(id)) }),
        ];
    }
}

internal static class ReplacedValues
{
    /// <summary>Holds what an import has replaced in a series, for as long as it can be undone.</summary>
    public static Series<T> ReplacedBy<T>(this Series<T> series, int import) =>
        series.Named($"undo-{import}-{series.Key.Name}");
}
