using FarmTwin.Core.Corrections;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Core.Status;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Corrections;

/// <summary>
/// Corrects what is known of a turbine as a whole: its log, its events, its diagnosis, its list of signals.
/// </summary>
internal sealed class TurbineNotes(FarmHistory history, Draft draft)
{
    private const string LogRows = "rows of its log";

    /// <returns>Whether its log has changed.</returns>
    public async Task<bool> Erase(string turbine, TimeRange time)
    {
        var diagnosis = history.Diagnosis(turbine);
        if ((await diagnosis.ReadOr(DiagnosisState.Initial)).UntilSeconds is { } until
            && time.Holds(DataTime.FromUnix(until)))
        {
            draft.Changes.Add(diagnosis.Remove());
            draft.Count(turbine, "running diagnoses", Fate.Removed, 1);
        }

        var rows = (await ReadLog(turbine)).ToLookup(row => time.Holds(row.Start));
        foreach (var row in rows[true])
        {
            draft.Count(turbine, LogRows, Fate.Removed, 1, row.Start.Day());
        }

        if (rows.Contains(true))
        {
            await WriteLog(turbine, StatusMerge.Of(rows[false], []));
        }

        return rows.Contains(true);
    }

    public async Task Move(string turbine, string name)
    {
        var diagnosis = await history.Diagnosis(turbine).ReadOr(DiagnosisState.Initial);
        var other = await history.Diagnosis(name).ReadOr(DiagnosisState.Initial);
        if (diagnosis.UntilSeconds > (other.UntilSeconds ?? double.MinValue))
        {
            draft.Changes.Add(history.Diagnosis(name).Put(diagnosis));
        }

        var rows = await ReadLog(turbine);
        rows.ForEach(row => draft.Count(turbine, LogRows, Fate.Moved, 1, row.Start.Day()));
        await WriteLog(name, StatusMerge.Of(await ReadLog(name), rows));
    }

    public async Task UndoLog(string turbine, int import)
    {
        foreach (var series in new[] { history.Stops(turbine), history.Messages(turbine) })
        {
            foreach (var (day, before) in await series.ReplacedBy(import).Read())
            {
                var now = (await series.Read(day, day)).SelectMany(entry => entry.Value).ToList();
                draft.Changes.Add(before.IsEmpty ? series.Remove(day) : series.Put(day, before));
                now.Except(before).ToList()
                    .ForEach(row => draft.Count(turbine, LogRows, Fate.Removed, 1, row.Start.Day()));
                before.Except(now).ToList()
                    .ForEach(row => draft.Count(turbine, LogRows, Fate.Restored, 1, row.Start.Day()));
            }
        }
    }

    /// <param name="name">Null to remove them.</param>
    public async Task MoveEvents(string turbine, string? name)
    {
        foreach (var (day, events) in await history.Events.Read())
        {
            var others = events.RemoveAll(one => one.Turbine == turbine);
            var moved = events.Where(one => one.Turbine == turbine && name is not null)
                .Select(one => one with { Turbine = name })
                .Where(one => !others.Any(one.IsSameAs));
            if (others.Length < events.Length)
            {
                draft.Changes.Add(history.Events.Put(day, [.. others.Concat(moved).OrderBy(one => one.At)]));
                draft.Count(
                    turbine, "events", name is null ? Fate.Removed : Fate.Moved, events.Length - others.Length, day);
            }
        }
    }

    /// <summary>From the signals as the draft leaves them. Damaged days add nothing.</summary>
    public async Task ListSignalsAgain(string turbine)
    {
        var series = history.Signals(turbine);
        var changes = draft.Changes.FindAll(change => change.Series == series.Key);
        var changedDays = changes.Select(change => change.Day).ToHashSet();
        var written = changes.OfType<HistoryChange.Put>().Select(put => (put.Day, Stored: put.Value));
        var days = series.Scan().Where(one => !changedDays.Contains(one.Day) && !Seal.IsBroken(one.Day, one.Stored))
            .Concat(written.ToAsyncEnumerable());
        ImmutableArray<SignalExtent> list = [];
        await foreach (var (day, stored) in days)
        {
            list = SignalExtent.Joined([.. list, .. SignalExtent.Of(day, series.Open(day, stored))]);
        }

        draft.Changes.Add(
            list.IsEmpty ? history.SignalExtents(turbine).Remove() : history.SignalExtents(turbine).Put(list));
    }

    private async Task<List<StatusEntry>> ReadLog(string turbine) =>
        [.. (await history.Stops(turbine).Read()).Concat(await history.Messages(turbine).Read()).SelectMany(
            day => day.Value)];

    private async Task WriteLog(string turbine, StatusMerge log)
    {
        var isMessage = log.Entries.ToLookup(entry => entry.Kind == StatusKind.Message);
        var stops = history.Stops(turbine);
        var messages = history.Messages(turbine);
        draft.Changes.AddRange(StoredLog.Rewritten(stops, await stops.Read(), isMessage[false]));
        draft.Changes.AddRange(StoredLog.Rewritten(messages, await messages.Read(), isMessage[true]));
    }
}
