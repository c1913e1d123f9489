using System.Runtime.InteropServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Scada;

/// <summary>One line of an export, at any rate.</summary>
internal readonly record struct ScadaRow(DateTime Time, Readings Readings);

/// <summary>One turbine's rows from one source, put in order of time and onto the ten-minute grid.</summary>
internal sealed class RowSeries
{
    /// <summary>Rows this close are samples, not means, so their spread is the turbulence.</summary>
    private const int SampleSeconds = 5;

    /// <summary>
    /// Fast rows are kept by the minute, so that exports which overlap by whole minutes merge exactly.
    /// </summary>
    public const int PartSeconds = 60;

    private readonly List<ScadaRow> _rows;

    /// <param name="rows">
    /// In the source's order: of two rows with one time, the later wins. It takes the list over.
    /// </param>
    public RowSeries(List<ScadaRow> rows)
    {
        _rows = IsInOrder(CollectionsMarshal.AsSpan(rows)) ? rows : [.. rows.OrderBy(row => row.Time)];
        var all = CollectionsMarshal.AsSpan(_rows);
        var kept = Math.Min(1, all.Length);
        var gaps = new Dictionary<long, int>();
        foreach (ref readonly var row in all[kept..])
        {
            var apart = row.Time - all[kept - 1].Time;
            if (apart != TimeSpan.Zero)
            {
                var seconds = Math.Max(1, (long)Math.Round(apart.TotalSeconds));
                CollectionsMarshal.GetValueRefOrAddDefault(gaps, seconds, out _)++;
                kept++;
            }
            else if (all[kept - 1].Readings.Equals(row.Readings))
            {
                RepeatedRows++;
            }
            else
            {
                ConflictingRows++;
            }

            all[kept - 1] = row;
        }

        CollectionsMarshal.SetCount(_rows, kept);
        UsualGapSeconds = gaps.Count == 0 ? ScadaRecord.Seconds : gaps.MaxBy(gap => (gap.Value, -gap.Key)).Key;
    }

    public int Count => _rows.Count;

    public int RepeatedRows { get; }

    public int ConflictingRows { get; }

    /// <summary>The commonest time between rows; ten minutes for a single row.</summary>
    public double UsualGapSeconds { get; }

    /// <summary>The time that each row stands for. A logger that runs a little fast still logs ten minutes.</summary>
    public int StepSeconds => UsualGapSeconds > 0.9 * ScadaRecord.Seconds ? ScadaRecord.Seconds : (int)UsualGapSeconds;

    /// <summary>The time of a first or last row that is this far from its neighbour; null if neither is.</summary>
    public DateTime? Stray(TimeSpan apart) => _rows switch
    {
        [var first, var second, ..] when second.Time - first.Time > apart => first.Time,
        [.., var previous, var last] when last.Time - previous.Time > apart => last.Time,
        _ => null,
    };

    /// <param name="energies">The channels that hold a row's energy, as the power of a row of ten minutes.</param>
    public List<ScadaPart> ToParts(bool stampedAtEnd, params ImmutableArray<Channel> energies)
    {
        var parts = _rows.ConvertAll(row => ToPart(row, stampedAtEnd, energies));

        // The slots of each minute become one part, in place.
        var slots = CollectionsMarshal.AsSpan(parts);
        var count = 0;
        foreach (var run in slots.Runs(ShareAMinute))
        {
            slots[count++] = slots[run] is [var only] ? only : Joined(slots[run]);
        }

        CollectionsMarshal.SetCount(parts, count);
        return parts;
    }

    /// <summary>
    /// The step of the grid that holds a row's start, forgiving a stamp up to a tenth of a step early.
    /// </summary>
    public (DateTime Start, int Seconds) Place(DateTime stamp, bool stampedAtEnd)
    {
        var step = StepSeconds;
        var start = stamp - TimeSpan.FromSeconds(stampedAtEnd ? step : 0);
        var forgiven = start + TimeSpan.FromSeconds(step / 10);
        var interval = ScadaRecord.IntervalHolding(forgiven);
        var offset = (int)(forgiven - interval).TotalSeconds / step * step;
        return (interval + TimeSpan.FromSeconds(offset), Math.Min(step, ScadaRecord.Seconds - offset));
    }

    private static bool ShareAMinute(in ScadaPart before, in ScadaPart next) =>
        Minute(before) == Minute(next) && next.Start <= before.End;

    private static bool IsInOrder(ReadOnlySpan<ScadaRow> rows)
    {
        var sorted = 1;
        while (sorted < rows.Length && rows[sorted - 1].Time <= rows[sorted].Time)
        {
            sorted++;
        }

        return sorted >= rows.Length;
    }

    private static ScadaPart Joined(ReadOnlySpan<ScadaPart> slots) => new(
        slots[0].Start, (int)(slots[^1].End - slots[0].Start).TotalSeconds, ScadaPart.Mean(slots), Spread([.. slots]));

    private static OperatingHistogram? Spread(ScadaPart[] rows) =>
        rows.Select(row => OperatingCell.Of(row.Readings)).OfType<OperatingCell>().ToList() is [_, ..] cells
            ? OperatingHistogram.Of(cells.Select(cell => (cell, 1L)))
            : null;

    private static long Minute(ScadaPart slot) => slot.Start.Ticks / (PartSeconds * TimeSpan.TicksPerSecond);

    private ScadaPart ToPart(ScadaRow row, bool stampedAtEnd, ImmutableArray<Channel> energies)
    {
        var step = StepSeconds;
        var readings = row.Readings;
        foreach (var channel in energies)
        {
            if (readings[channel] is { } energy)
            {
                readings.Set(channel, energy * ScadaRecord.Seconds / step);
            }
        }

        if (step <= SampleSeconds && readings.WindMs is not null && readings[Channel.WindSpeedStd] is null)
        {
            readings.Set(Channel.WindSpeedStd, 0);
        }

        var (start, seconds) = Place(row.Time, stampedAtEnd);
        return new(start, seconds, readings);
    }
}
