using System.Runtime.InteropServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Scada;

/// <summary>What an import did to ten-minute intervals.</summary>
/// <param name="Completed">Already partly covered by faster rows, and now covered further.</param>
internal readonly record struct MergeTally(int Added, int Repeated, int Replaced, int Completed)
{
    public bool ChangedAnything => Added + Replaced + Completed > 0;

    public static MergeTally operator +(MergeTally a, MergeTally b) =>
        new(a.Added + b.Added, a.Repeated + b.Repeated, a.Replaced + b.Replaced, a.Completed + b.Completed);
}

/// <summary>One turbine's history of one day: parts that do not overlap.</summary>
internal sealed class DayBlock
{
    private readonly SortedList<DateTime, List<ScadaPart>> _intervals = [];

    public DayBlock(IEnumerable<ScadaPart> parts)
    {
        foreach (var interval in parts.GroupBy(part => part.Interval))
        {
            _intervals.Add(interval.Key, [.. interval]);
        }
    }

    public IReadOnlyCollection<ScadaPart> Parts => [.. _intervals.Values.SelectMany(parts => parts)];

    /// <summary>The ten-minute records of blocks of parts, all in order of time.</summary>
    public static ScadaRecord[] Records(params ScadaPart[][] blocks)
    {
        var records = new ScadaRecord[blocks.Sum(Intervals)];
        var count = 0;
        foreach (var parts in blocks)
        {
            foreach (var run in parts.Runs(ShareAnInterval))
            {
                records[count++] = new(parts[run.Start].Interval, ScadaPart.Mean(parts.AsSpan(run)));
            }
        }

        return records;
    }

    /// <summary>A day's parts with newer pieces laid over them. Most often the one piece just follows them.</summary>
    public static (ScadaPart[] Parts, MergeTally Tally) Merged(
        ScadaPart[] stored, (ScadaPart[] Parts, ChannelSet Channels)[] pieces)
    {
        if (pieces is [var (newer, _)] && (stored is [] || stored[^1].Interval < newer[0].Interval))
        {
            return (stored is [] ? newer : [.. stored, .. newer], new MergeTally { Added = Intervals(newer) });
        }

        var block = new DayBlock(stored);
        var tally = pieces.Aggregate(
            default(MergeTally), (sum, piece) => sum + block.Merge(piece.Parts, piece.Channels));
        return ([.. block.Parts], tally);
    }

    /// <summary>
    /// Lays newer parts over the stored ones. They win for the time they cover and the channels their source has;
    /// other time and other channels keep their values. Between rows of different lengths, the shorter wins whole.
    /// </summary>
    public MergeTally Merge(IEnumerable<ScadaPart> newer, ChannelSet sourceChannels)
    {
        var tally = default(MergeTally);
        foreach (var interval in newer.GroupBy(part => part.Interval))
        {
            if (!_intervals.TryGetValue(interval.Key, out var parts))
            {
                _intervals.Add(interval.Key, [.. interval]);
                tally += new MergeTally { Added = 1 };
                continue;
            }

            var before = parts.ToList();
            foreach (var part in interval)
            {
                Overlay(parts, part, sourceChannels);
            }

            tally += Outcome(before, parts);
        }

        return tally;
    }

    private static MergeTally Outcome(List<ScadaPart> before, List<ScadaPart> after)
    {
        if (after.SequenceEqual(before))
        {
            return new() { Repeated = 1 };
        }

        return before.All(after.Contains) ? new() { Completed = 1 } : new() { Replaced = 1 };
    }

    private static bool ShareAnInterval(in ScadaPart before, in ScadaPart next) => before.Interval == next.Interval;

    private static int Intervals(ScadaPart[] parts)
    {
        var count = 0;
        foreach (var _ in parts.Runs(ShareAnInterval))
        {
            count++;
        }

        return count;
    }

    private static void Overlay(List<ScadaPart> parts, ScadaPart newer, ChannelSet sourceChannels)
    {
        var covered = parts.FindAll(part => part.Overlaps(newer));
        if (covered.Exists(part => part.Readings.RowSeconds < newer.Readings.RowSeconds))
        {
            return;
        }

        parts.RemoveAll(part => part.Overlaps(newer));
        foreach (var older in covered)
        {
            if (older.Start < newer.Start)
            {
                parts.Add(older with { Seconds = (int)(newer.Start - older.Start).TotalSeconds });
            }

            if (older.End > newer.End)
            {
                parts.Add(older with { Start = newer.End, Seconds = (int)(older.End - newer.End).TotalSeconds });
            }
        }

        covered.RemoveAll(part => part.Readings.RowSeconds > newer.Readings.RowSeconds);
        var olderReadings = ScadaPart.Mean(CollectionsMarshal.AsSpan(covered));
        parts.Add(newer with { Readings = newer.Readings.Over(olderReadings, sourceChannels) });
        parts.Sort((a, b) => a.Start.CompareTo(b.Start));
    }
}
