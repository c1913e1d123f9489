using FarmTwin.Core.Corrections;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Grains.Corrections;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Intake;

/// <summary>One turbine's batches laid over its stored days, ready to commit.</summary>
/// <param name="Changed">The days that must be folded again; null for none.</param>
internal sealed record RecordMerge(TurbineImport Import, List<HistoryChange> Changes, ChangedDays? Changed)
{
    public ImmutableArray<TouchedTime> Times { get; init; } = [];

    /// <summary>Whether it replaces values, which are kept for an undo.</summary>
    public bool IsReplacing { get; init; }

    public ImmutableArray<(string Turbine, DateOnly Day, int Records)> Days { get; init; } = [];
    private const int DaysARead = 64;

    /// <summary>
    /// Live records wait on the store, so their turbines go side by side. Years of them would fill the memory.
    /// </summary>
    private const int BytesAtOnce = 4 << 20;

    /// <summary>In order of the turbines' names.</summary>
    public static async Task<List<RecordMerge>> PrepareAll(
        FarmHistory history, FarmDefinition farm, ILookup<string, RecordBatch> turbines, int import)
    {
        var largest = turbines.Max(batches => (long?)batches.Sum(batch => batch.Encoded.LongLength)) ?? 1;
        var atOnce = (int)Math.Max(Environment.ProcessorCount, BytesAtOnce / largest);
        var merges = new List<RecordMerge>();
        foreach (var some in turbines.OrderBy(turbine => turbine.Key, StringComparer.Ordinal).Chunk(atOnce))
        {
            merges.AddRange(
                await Task.WhenAll(some.Select(batches => Task.Run(() => Prepare(history, farm, batches, import)))));
        }

        return merges;
    }

    private static async Task<RecordMerge> Prepare(
        FarmHistory history, FarmDefinition farm, IGrouping<string, RecordBatch> batches, int import)
    {
        var id = batches.Key;
        var pieces = batches.SelectMany(batch => Pieces(batch, farm)).ToList();
        var ofRecords = new Footprint(id, ofSignals: false);
        var ofSignals = new Footprint(id, ofSignals: true);
        var (records, tally) = await MergeRecords(history.Records(id), pieces, ofRecords, import);
        var signals = await MergeSignals(history.Signals(id), batches, ofSignals, import);
        var list = signals is [] ? [] : await ExtendList(history.SignalExtents(id), batches);

        var outcome = new TurbineImport(
            id,
            pieces.Min(piece => piece.Parts[0].Interval),
            pieces.Max(piece => piece.Parts[^1].Interval),
            tally.Added,
            tally.Repeated,
            tally.Replaced,
            tally.Completed)
        {
            SignalDays = signals.Count,
            ImpossiblePowers = pieces.Sum(piece => PowerSpikes.Count(piece.Parts, farm.Turbines[id].RatedPowerKw)),
        };
        List<HistoryChange> folded = [.. records, .. signals];
        var changed = folded is [] ? null : new ChangedDays(id, folded.Min(one => one.Day), folded.Max(one => one.Day));
        return new(outcome, [.. folded, .. list, .. ofRecords.Kept, .. ofSignals.Kept], changed)
        {
            Times = [.. ofRecords.Times, .. ofSignals.Times],
            IsReplacing = ofRecords.Kept.Count + ofSignals.Kept.Count > 0,
            Days = [.. pieces.Select(piece => (id, piece.Parts[0].Start.Day(), piece.Parts.Length))],
        };
    }

    private static async Task<(List<HistoryChange> Changes, MergeTally Tally)> MergeRecords(
        Series<ScadaPart[]> stored,
        List<(ScadaPart[] Parts, ChannelSet Channels)> pieces,
        Footprint footprint,
        int import)
    {
        var total = default(MergeTally);
        var changes = new List<HistoryChange>();
        var byDay = pieces.GroupBy(piece => piece.Parts[0].Start.Day()).OrderBy(day => day.Key);
        foreach (var days in byDay.Chunk(DaysARead))
        {
            var blocks = (await stored.Read(days[0].Key, days[^1].Key)).ToDictionary();
            foreach (var day in days)
            {
                var before = blocks.GetValueOrDefault(day.Key, []);
                var (parts, tally) = DayBlock.Merged(before, [.. day]);
                var time = new TimeRange(
                    day.Min(piece => piece.Parts[0].Interval),
                    day.Max(piece => piece.Parts[^1].Interval) + ScadaRecord.Duration);
                total += tally;
                footprint.Add(day.Key, time, tally.ChangedAnything, wasEmpty: before is []);
                if (tally.ChangedAnything)
                {
                    var replaced = Array.FindAll(before, part => time.Holds(part.Interval));
                    changes.Add(stored.Put(day.Key, parts));
                    footprint.Kept.AddRange(replaced is [] ? [] : [stored.ReplacedBy(import).Put(day.Key, replaced)]);
                }
            }
        }

        return (changes, total);
    }

    /// <summary>A day that is new, and comes from one source, is stored as it came without being decoded.</summary>
    private static async Task<List<HistoryChange>> MergeSignals(
        Series<SignalDay> stored, IEnumerable<RecordBatch> batches, Footprint footprint, int import)
    {
        var raw = stored.Undecoded();
        var changes = new List<HistoryChange>();
        var byDay = batches.SelectMany(batch => batch.Signals.Days)
            .GroupBy(day => day.Key, day => day.Value)
            .OrderBy(day => day.Key);
        foreach (var days in byDay.Chunk(DaysARead))
        {
            var blocks = (await raw.Read(days[0].Key, days[^1].Key)).ToDictionary();
            foreach (var day in days)
            {
                var before = blocks.GetValueOrDefault(day.Key);
                List<byte[]> layers = before is null ? [.. day] : [before, .. day];
                var merged = layers is [var only]
                    ? only
                    : layers.Select(block => stored.Decode(day.Key, block))
                        .Aggregate((older, newer) => newer.Over(older))
                        .Encode();
                var isChanged = before is null || !merged.SequenceEqual(before);
                var reaches = day.Select(block => SignalDay.ReachOf(block, day.Key)).ToList();
                var time = new TimeRange(reaches.Min(reach => reach.From), reaches.Max(reach => reach.To));
                footprint.Add(day.Key, time, isChanged, wasEmpty: before is null);
                changes.AddRange(isChanged ? [raw.Put(day.Key, merged)] : []);
                if (isChanged && before is not null
                    && stored.Decode(day.Key, before).Within(day.Key, time) is { Columns.IsEmpty: false } replaced)
                {
                    footprint.Kept.Add(stored.ReplacedBy(import).Put(day.Key, replaced));
                }
            }
        }

        return changes;
    }

    private static async Task<HistoryChange[]> ExtendList(
        OneValue<ImmutableArray<SignalExtent>> list, IEnumerable<RecordBatch> batches)
    {
        var before = await list.ReadOr([]);
        var after = SignalExtent.Joined([.. before, .. batches.SelectMany(batch => batch.Signals.Extents)]);
        return after.SequenceEqual(before) ? [] : [list.Put(after)];
    }

    /// <summary>A batch day by day, if its farm admits it.</summary>
    private static List<(ScadaPart[] Parts, ChannelSet Channels)> Pieces(RecordBatch batch, FarmDefinition farm)
    {
        var parts = batch.Parts();
        farm.Admit(batch, parts);
        var days = new List<(ScadaPart[], ChannelSet)>();
        foreach (var day in parts.Runs((in before, in next) => before.Start.Date == next.Start.Date))
        {
            days.Add((parts[day], batch.Channels));
        }

        return days;
    }
}
