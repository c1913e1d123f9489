using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Corrections;

/// <summary>
/// Works one correction out. It changes nothing itself, so a dry run says exactly what would be done.
/// </summary>
internal sealed class Corrector(FarmHistory history, ImportJournal journal, Draft draft)
{
    private readonly TurbineData _data = new(history);
    private readonly TurbineNotes _notes = new(history, draft);

    public async Task Prepare(Correction correction, DateTime now)
    {
        await (correction.Kind switch
        {
            CorrectionKind.Undo => Undo(correction.Import),
            CorrectionKind.Erase => Erase(correction, now),
            CorrectionKind.Rename => Rename(correction.Turbine!, Names.Checked(correction.NewName, "turbine")),
            CorrectionKind.Remove => Remove(correction.Turbine!),
            _ => Mend(),
        });

        var ofSignals = draft.Changes.Select(change => change.Series).Distinct()
            .Where(key => key == history.Signals(key.Turbine).Key || key == history.SignalExtents(key.Turbine).Key)
            .Select(key => key.Turbine);
        var emptied = draft.Changes.OfType<HistoryChange.Truncate>().Select(change => change.Series).ToHashSet();
        foreach (var id in ofSignals.Distinct().Where(id => !emptied.Contains(history.Signals(id).Key)).ToList())
        {
            await _notes.ListSignalsAgain(id);
        }
    }

    private async Task Undo(int id)
    {
        var log = await journal.Read();
        var entry = log.Find(id);
        if (log.WhyItStays(entry) is { } reason)
        {
            throw new InvalidInputException($"Import {id} cannot be undone: {reason}.");
        }

        foreach (var (turbine, time, ofSignals, _) in entry.Times.Where(one => one.IsChanged))
        {
            await (ofSignals
                ? _data.Signals.Undo(turbine, time, id, draft)
                : _data.Records.Undo(turbine, time, id, draft));
        }

        foreach (var turbine in entry.Logged)
        {
            await _notes.UndoLog(turbine, id);
        }

        var before = draft.Facts.Definition;
        draft.Facts = log.FactsWithout(entry);
        draft.Changes.AddRange(journal.MarkUndone(entry));
        var (layout, turbines, _) = draft.Facts.Definition;
        var redescribed = turbines.Keys.Where(
            one => Facts(before.Turbines.GetValueOrDefault(one)) != Facts(turbines[one]));
        Tell(before.TurbineIds().Except(turbines.Keys), "only this import has brought records, so it leaves the farm.");
        Tell(redescribed, "its size, place or date goes back to what the other imports say.");
        Tell(
            before.Layout.Entries.Select(line => line.Names[0]).Where(name => layout.Find(name) is null),
            "no longer in the layout.");
        var flags = entry.Statement!.Mappings.Where(mapping => draft.Facts.Mappings.Any(mapping.IsSameAs));
        draft.Notices.AddRange(flags.Select(
            mapping => $"The farm still remembers {mapping.Describe()}, since other imports were read with it."));

        // Curves are compared by reference.
        static Asset? Facts(Asset? asset) => asset is null ? null : asset with { Curves = null };
    }

    private async Task Erase(Correction erasure, DateTime now)
    {
        var turbines = draft.Facts.Definition.TurbineIds(erasure.Turbine).ToList();
        var kinds = erasure.Channel is { } name ? [await DataNamed(name, turbines)] : _data.All;
        var logged = new List<string>();
        foreach (var id in turbines)
        {
            foreach (var kind in kinds)
            {
                await kind.Erase(id, erasure.Time, draft);
            }

            logged.AddRange(erasure.Channel is null && await _notes.Erase(id, erasure.Time) ? [id] : []);
        }

        if (draft.Changes is [])
        {
            draft.Notices.Add("There is nothing of that kind in that time.");
            return;
        }

        draft.Changes.AddRange(await journal.Append(new(await journal.NextId(), erasure.Request, now, EntryKind.Erasure)
        {
            Times = [.. draft.Affected.Select(one => new TouchedTime(one.Turbine, erasure.Time)).Distinct()],
            Logged = [.. logged],
        }));
    }

    private async Task<IDailyData> DataNamed(string name, List<string> turbines)
    {
        bool IsNamed(string one) => one.Equals(name, StringComparison.OrdinalIgnoreCase);
        if (ChannelTable.Rows.FirstOrDefault(row => IsNamed(row.Name)) is { } row)
        {
            return _data.Of(row.Id);
        }

        var lists = await Task.WhenAll(turbines.Select(id => history.SignalExtents(id).ReadOr([])));
        var signals = lists.SelectMany(list => list).Select(extent => extent.Name).Distinct().ToList();
        var signal = signals.Find(one => one == name)
            ?? signals.Find(IsNamed)
            ?? throw new InvalidInputException($"`channel`: there is no channel or signal '{name}'. There are: "
                + $"{Names.List(ChannelTable.Rows.Select(one => one.Name).Concat(signals), most: 100)}.");
        return _data.Of(signal);
    }

    private async Task Rename(string turbine, string name)
    {
        draft.Facts.Definition.RequireTurbine(turbine);
        if (name == turbine)
        {
            throw new InvalidInputException($"'{name}' is the name that it has.");
        }

        if (draft.Facts.Definition.Turbines.ContainsKey(name))
        {
            draft.Notices.Add(
                $"'{name}' exists, so the two are merged. Where both have a value, that of '{turbine}' wins.");
        }

        foreach (var kind in _data.All)
        {
            await kind.Move(turbine, name, draft);
        }

        await _notes.Move(turbine, name);
        await _notes.MoveEvents(turbine, name);
        await Drop(turbine, draft.Facts.Renamed(turbine, name));
    }

    private async Task Remove(string turbine)
    {
        draft.Facts.Definition.RequireTurbine(turbine);
        var always = new TimeRange(DateTime.UnixEpoch, DateTime.MaxValue.Date);
        foreach (var kind in _data.All)
        {
            await kind.Erase(turbine, always, draft);
        }

        await _notes.Erase(turbine, always);
        await _notes.MoveEvents(turbine, name: null);
        await Drop(turbine, draft.Facts.Without(turbine));
    }

    private async Task Drop(string turbine, FarmFacts facts)
    {
        draft.Facts = facts;
        draft.Changes.AddRange((await history.ListSeries()).Where(key => key.Turbine == turbine)
            .Select(key => new HistoryChange.Truncate(key, default)));
        draft.Changes.AddRange(await journal.Close(facts));
        draft.Notices.Add("After this, no earlier import can be undone.");
    }

    private async Task Mend()
    {
        var (_, damaged) = await HistoryCheck.Run(history);
        foreach (var (series, day) in damaged)
        {
            var value = series.Damaged(day);
            draft.Changes.Add(new HistoryChange.Remove(series, day));
            draft.Count(series.Turbine, $"damaged values of '{series.Name}'", Fate.Removed, 1, value.Day);
        }

        // An undo could not put back what it has replaced in a day that is gone.
        if (damaged.Exists(one => one.Series.Role() is SeriesRole.ImportLog or SeriesRole.Truth))
        {
            draft.Changes.AddRange(await journal.Clear());
            draft.Notices.Add("The log of imports starts anew.");
        }

        draft.Notices.Add("Everything that comes of the farm's history is worked out again.");
    }

    private void Tell(IEnumerable<string> turbines, string notice) =>
        draft.Notices.AddRange(
            Names.List(turbines.Order(Names.Order)) is { Length: > 0 } ids ? [$"{ids}: {notice}"] : []);
}
